// Lets the API's other functions reach the worker behind a public Engine or Simulation.

import { GlassboxError, messageOf } from "../error.ts";
import type { Engine, Simulation } from "../types.ts";
import type { Connection } from "./connection.ts";

const handles = new WeakMap<Engine | Simulation, { connection: Connection; id: number }>();

export function register<Owner extends Engine | Simulation>(
  owner: Owner,
  connection: Connection,
  id = -1,
): Owner {
  handles.set(owner, { connection, id });
  return owner;
}

function handleOf(owner: Engine | Simulation): { connection: Connection; id: number } {
  const handle = handles.get(owner);
  if (!handle)
    throw new GlassboxError("input", "Expected an engine from createEngine, or one of its simulations.");
  return handle;
}

export const connectionOf = (owner: Engine | Simulation): Connection => handleOf(owner).connection;

/** The number by which the worker knows a simulation. */
export const idOf = (simulation: Simulation): number => handleOf(simulation).id;

/** A user's object as plain JSON data. NaN and the infinities become text, so that Rust refuses them by name. */
export function plain(input: unknown): unknown {
  const keep = (_key: string, value: unknown) => {
    if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)))
      return String(value);
    return ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value;
  };
  try {
    return JSON.parse(JSON.stringify(input, keep) ?? "null");
  } catch (error) {
    throw new GlassboxError("input", `Expected plain data: ${messageOf(error)}`);
  }
}
