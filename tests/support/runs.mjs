import { execFileSync } from "node:child_process";
import { COMMAND } from "./paths.mjs";

/** A Gresho vortex that runs in a moment, as it needs no glass. */
export const TINY = { problem: "gresho", nx: 10, neighbours: 32, kernel: "C2", start: "lattice" };

export const asAttributes = (config) =>
  Object.entries(config)
    .map(([key, value]) => `${key}="${value}"`)
    .join(" ");

/** The report of the native command, which every other way of running must match. */
export function nativeReport({ problem, ...config }, until, command = COMMAND) {
  const flags = Object.entries({ ...config, until }).flatMap(([key, value]) => [`--${key}`, String(value)]);
  return JSON.parse(execFileSync(command, ["run", problem, ...flags, "--json"], { encoding: "utf8" }));
}
