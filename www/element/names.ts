import type { Status } from "../api/index.ts";
import { formatCount } from "../ui/format.ts";
import { difference, type Settings, valueToText } from "./config-text.ts";

interface Run {
  config: object;
  status: Status;
}

const KEY_NAMES = new Map([
  ["nx", "Resolution n_x"],
  ["alpha", "Viscosity α"],
  ["beta", "Viscosity β"],
  ["gamma", "Adiabatic index γ"],
  ["courant", "Courant number"],
  ["diffusion", "Thermal diffusion"],
  ["correction", "GDSPH correction f"],
  ["smoothing", "Smoothing rule"],
  ["contrast", "Density contrast"],
  ["box", "Box sides"],
  ["exponent", "Pressure exponent"],
  ["mach", "Mach number"],
  ["left", "Left state ρ, v, P"],
  ["right", "Right state ρ, v, P"],
]);

const CHOICE_NAMES = new Map([
  ["gresho", "Gresho–Chan"],
  ["kh", "KH shear"],
  ["kh-mcnally", "KH (McNally)"],
  ["sod", "Sod tube"],
  ["gdsph", "GDSPH"],
  ["isph", "ISPH"],
  ["tiled", "Tiled glass"],
  ["true", "On"],
  ["false", "Off"],
]);

function capitalise(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function keyName(key: string): string {
  return KEY_NAMES.get(key) ?? capitalise(key);
}

export function choiceName(choice: string): string {
  return CHOICE_NAMES.get(choice) ?? capitalise(choice);
}

function phrase(key: string, { config, status }: Run): string {
  const text = valueToText((config as Settings)[key]);
  if (key === "kernel") return status.kernel;
  if (key === "problem" || key === "method") return choiceName(text);
  if (key === "start") return `${choiceName(text)} start`;
  if (key === "neighbours") return `${text} neighbours`;
  if (key === "diffusion" && text === "0") return "no diffusion";
  return `${key} ${text}`;
}

/** A title for each run, from what sets it apart, and a line of the main facts that the title leaves out. */
export function describeRuns(runs: readonly Run[]): { title: string; facts: string }[] {
  const [first, second] = runs.map((run) => run.config as Settings);
  const differing = first && second ? Object.keys(difference(first, second)) : [];
  const keys = differing.includes("problem")
    ? ["problem"]
    : differing.length > 0
      ? differing.slice(0, 2)
      : ["kernel"];
  // A user's name for a kernel keeps its own spelling.
  const styled = keys[0] === "kernel" ? String : capitalise;
  const titles = runs.map((run) => styled(keys.map((key) => phrase(key, run)).join(", ")));
  return runs.map((run, at) => ({
    title: titles[0] === titles[1] ? `${titles[at]} (${"AB"[at]})` : (titles[at] ?? ""),
    facts: [
      ...["kernel", "method", "neighbours"]
        .filter((key) => !keys.includes(key))
        .map((key) => phrase(key, run)),
      `${formatCount(run.status.particles)} particles`,
    ].join(" · "),
  }));
}
