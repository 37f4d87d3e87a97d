// The worker's open simulations, by the numbers that the page holds.

import type { WasmSimulation } from "#wasm";
import type { Config } from "../engine-types.ts";
import { GlassboxError } from "../error.ts";
import type { Job } from "./job.ts";

/** What the page needs to make a handle: see client/simulation.ts. */
export interface Opened {
  id: number;
  config: Config;
}

interface Entry {
  simulation: WasmSimulation;
  /** Settles when the last call that changes the simulation has ended. */
  turn: Promise<unknown>;
}

const entries = new Map<number, Entry>();
let nextId = 0;

function entryOf(id: number): Entry {
  const entry = entries.get(id);
  if (!entry) throw new GlassboxError("input", "This simulation has been disposed.");
  return entry;
}

export function adopt(simulation: WasmSimulation): Opened {
  entries.set(nextId, { simulation, turn: Promise.resolve() });
  return { id: nextId++, config: simulation.config() };
}

/** Look it up afresh after any `await`: it may have been disposed meanwhile. */
export const simulationOf = (id: number): WasmSimulation => entryOf(id).simulation;

export function release(id: number): void {
  entries.get(id)?.simulation.free();
  entries.delete(id);
}

/** Runs `change` once the earlier changes to this simulation have ended. */
export function inTurn<Result>(
  job: Job<never>,
  id: number,
  change: () => Result | Promise<Result>,
): Promise<Result> {
  const entry = entryOf(id);
  const result = job.waitFor(entry.turn).then(change);
  entry.turn = Promise.allSettled([entry.turn, result]).then(() => {});
  return result;
}
