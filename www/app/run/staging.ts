// What an experiment is.

import type { Settings } from "../../player/config-text.ts";
import type { Display } from "../../player/display.ts";
import type { Dimensions } from "../../player/scene.ts";
import type { Setup } from "../../player/setup.ts";

/** An experiment in one number of dimensions. tests/node/presets.* check each claim of the notes. */
export interface Staging {
  note: string;
  /** It is laid over the problem's preview, which gives the size and the start. */
  setup: Setup;
  until?: number;
  display?: Display;
}

export interface Preset extends Record<Dimensions, Staging> {
  id: string;
  /** On its button. */
  name: string;
  title: string;
  /** The plot beside the pictures, if not the problem's main one. */
  plot?: string;
  /** It is meant to be changed, and its note holds however it is. */
  free?: boolean;
}

/** The same choices in 2D and in 3D, each with its own note and whatever else it needs. */
export function both(
  problem: string,
  shared: Setup,
  stagings: Record<Dimensions, Omit<Staging, "setup"> & { keys?: Settings; changes?: Settings }>,
): Record<Dimensions, Staging> {
  const stage = (dimensions: Dimensions): Staging => {
    const { keys, changes = shared.changes, ...rest } = stagings[dimensions];
    return { ...rest, setup: { first: { problem, dimensions, ...shared.first, ...keys }, changes } };
  };
  return { 2: stage(2), 3: stage(3) };
}
