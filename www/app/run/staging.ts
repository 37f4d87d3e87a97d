// What an experiment is.

import type { Settings } from "../../player/config-text.ts";
import type { Display } from "../../player/display.ts";
import type { Dimensions } from "../../player/scene.ts";
import type { Setup } from "../../player/setup.ts";

/** An experiment in one number of dimensions. tests/node/presets.* check each claim of the notes. */
export interface Staging {
  /** Words that hold only at the standard detail are written `{standard|finer}`. */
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
  /** That plot covers only the range of the colour bar, for as long as that is fixed. */
  magnified?: boolean;
  /** It is meant to be changed, and its note holds however it is. */
  free?: boolean;
}

/** The longest step that the paper's authors use. */
export const BRISK = { courant: 0.4 };
/** A frame shows at most one step, so a run with few of them needs shorter ones to play smoothly. */
export const SMOOTH = { courant: 0.1 };
/** The scheme with the least noise. */
export const SHARP = { method: "isph", viscosity: "reconstructed", ...BRISK };

/** The note at a level of detail. */
export function noteAt({ note }: Staging, level: number): string {
  return note.replace(/\{(.*?)\|(.*?)\}/g, level === 0 ? "$1" : "$2");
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
