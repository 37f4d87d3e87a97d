// Without shared memory an engine has one thread, but separate engines can still each have a core.

import type { Engine } from "../types.ts";
import { createEngine, optionsOf } from "./engine.ts";
import { currentHost } from "./host.ts";

/** Each engine holds a whole run in a memory of its own. */
export const MOST_ENGINES = 8;

/** How many engines, this one among them, would use the cores that it was allowed and could not have. */
export function enginesWanted(engine: Engine): number {
  const { threads } = optionsOf.get(engine) ?? {};
  if (engine.threads > 1) return 1;
  return Math.min(typeof threads === "number" ? threads : currentHost().cores, MOST_ENGINES);
}

/** Starts up to `count` single-thread engines like this one, and leaves out any that fails to start. */
export async function startSiblings(engine: Engine, count: number): Promise<Engine[]> {
  const starting = Array.from({ length: count }, () =>
    createEngine({ ...optionsOf.get(engine), threads: 1 }),
  );
  return (await Promise.allSettled(starting)).flatMap((one) =>
    one.status === "fulfilled" ? [one.value] : [],
  );
}
