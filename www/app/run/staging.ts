// What an experiment is, and the sizes at which the page plays each problem.

import type { Settings } from "../../element/config-text.ts";
import type { Display } from "../../element/display.ts";
import type { Setup } from "../../element/setup.ts";

export type Dimensions = 2 | 3;

/** An experiment in one number of dimensions. tests/node/presets.slow.mjs checks each claim of the notes. */
export interface Staging {
  note: string;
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

/**
 * Sizes at which each problem plays smoothly on one thread and still shows its point. A slab about one
 * kernel wide has much the same errors as the paper's deeper one, for half the work.
 */
const SIZES: Record<string, Record<Dimensions, Settings>> = {
  gresho: { 2: { nx: 96 }, 3: { nx: 32, depth: 4 } },
  kh: { 2: { nx: 76 }, 3: { nx: 64, depth: 4 } },
  "kh-mcnally": { 2: { nx: 76 }, 3: { nx: 64, depth: 4 } },
  sod: { 2: { nx: 144, depth: 32 }, 3: { nx: 80, depth: 5 } },
  sedov: { 2: { nx: 120 }, 3: { nx: 24 } },
  glass: { 2: { nx: 72 }, 3: { nx: 20 } },
  formula: { 2: { nx: 80 }, 3: { nx: 20 } },
};

export function preview(problem: string, dimensions: Dimensions, settings: Settings = {}): Settings {
  return {
    problem,
    dimensions,
    ...SIZES[problem]?.[dimensions],
    start: ["glass", "formula"].includes(problem) ? "glass" : "tiled",
    ...settings,
  };
}

/** The same choices in 2D and in 3D, each with its own note and whatever else it needs. */
export function both(
  problem: string,
  shared: Setup,
  stagings: Record<Dimensions, Omit<Staging, "setup"> & { keys?: Settings; changes?: Settings }>,
): Record<Dimensions, Staging> {
  const stage = (dimensions: Dimensions): Staging => {
    const { keys, changes = shared.changes, ...rest } = stagings[dimensions];
    return { ...rest, setup: { first: preview(problem, dimensions, { ...shared.first, ...keys }), changes } };
  };
  return { 2: stage(2), 3: stage(3) };
}
