// How quick this machine is, from a moment's timing.

import { sharedEngine } from "../../player/shared-engine.ts";
import { levelFor } from "./detail.ts";

/** A run of about the experiments' size, which needs no glass. */
const TRIAL = { problem: "gresho", dimensions: 2, nx: 112, start: "lattice" };
const LAP_MS = 40;
/** The first lap pays for compiling and for waking the threads, and any lap may be disturbed, so the best counts. */
const LAPS = 3;
/** The standard detail is sized for this many updates of a particle in a second. */
const STANDARD_RATE = 2.5e6;
/** A machine with fewer threads could hardly play a finer level, so it is not timed. */
const MANY_THREADS = 4;
/** A visitor who asks for detail will wait this many times as long for a run as one who has just arrived. */
const PATIENCE = 3;

/** The machine's speed on all of the engine's threads, where 1 plays the standard detail. */
async function measureSpeed(): Promise<number> {
  const sim = await (await sharedEngine()).create(TRIAL);
  try {
    let [best, stepsBefore] = [0, 0];
    for (let lap = 0; lap < LAPS; lap++) {
      const began = performance.now();
      const { steps, particles } = await sim.advance({ budgetMs: LAP_MS });
      best = Math.max(best, (1000 * particles * (steps - stepsBefore)) / (performance.now() - began));
      stepsBefore = steps;
    }
    return best / STANDARD_RATE;
  } finally {
    await sim.dispose();
  }
}

let opening: Promise<number> | undefined;

/** The level at which experiments open. It is found once for each load of the page. */
export async function openingLevel(): Promise<number> {
  if ((await sharedEngine()).threads < MANY_THREADS) return 0;
  // An engine that fails here fails the run too, which reports it.
  opening ??= measureSpeed().then(levelFor, () => 0);
  return opening;
}

/** The finest level that this machine plays smoothly. Nothing else should be running. */
export async function finestLevel(): Promise<number> {
  return levelFor(PATIENCE * (await measureSpeed()));
}
