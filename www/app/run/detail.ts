// The levels of detail: how each enlarges a run, and which of them a machine can play.

import type { Settings } from "../../player/config-text.ts";
import { dimensionsOf } from "../../player/scene.ts";

export const LEVEL_NAMES = ["Standard", "Fine", "Finest"];
/** The work of a whole run at each level, over that at the standard one, which is sized for one thread. */
export const WORK = [1, 2.75, 8];

/** The keys that take a config from the standard detail to `level`. */
export function sizeAt(level: number, standard: Settings): Settings {
  // The steps shorten as nx rises, and a slab or a tube in 3D stays the same number of spacings deep.
  const isCube = dimensionsOf(standard) === 3 && standard.depth === undefined;
  const factor = (WORK[level] ?? 1) ** (1 / (isCube ? 4 : 3));
  const scaled = (size: unknown): number => Math.round(Number(size) * factor);
  // In 2D the depth is a tube's height in the picture, whose shape should not change.
  const isTube = dimensionsOf(standard) === 2 && standard.depth !== undefined;
  return { nx: scaled(standard.nx), ...(isTube && { depth: scaled(standard.depth) }) };
}

/** The level whose size `config` has, if any. */
export function levelOf(config: Settings, standard: Settings): number | undefined {
  if (config.particles !== undefined) return undefined;
  const level = WORK.findIndex((_, level) => sizeAt(level, standard).nx === Number(config.nx));
  return level < 0 ? undefined : level;
}

/** The finest level that takes no longer than the standard one does at a speed of 1. */
export function levelFor(speed: number): number {
  return Math.max(
    0,
    WORK.findLastIndex((work) => work <= speed),
  );
}
