// The sizes at which the page plays each problem.

import type { Settings } from "../player/config-text.ts";

export type Dimensions = 2 | 3;

/**
 * Sizes at which each problem plays smoothly on one thread and still shows its point. A slab about one
 * kernel wide has much the same errors as the paper's deeper one, for half the work.
 */
const SIZES: Record<string, Record<Dimensions, Settings>> = {
  gresho: { 2: { nx: 80 }, 3: { nx: 32, depth: 4 } },
  kh: { 2: { nx: 76 }, 3: { nx: 64, depth: 4 } },
  "kh-mcnally": { 2: { nx: 76 }, 3: { nx: 64, depth: 4 } },
  sod: { 2: { nx: 144, depth: 32 }, 3: { nx: 80, depth: 5 } },
  sedov: { 2: { nx: 120 }, 3: { nx: 24 } },
  glass: { 2: { nx: 72 }, 3: { nx: 20 } },
  formula: { 2: { nx: 72 }, 3: { nx: 20 } },
};

export const PREVIEW_PROBLEMS = Object.keys(SIZES);

export function preview(problem: string, dimensions: Dimensions, settings: Settings = {}): Settings {
  return {
    problem,
    dimensions,
    ...SIZES[problem]?.[dimensions],
    start: ["glass", "formula"].includes(problem) ? "glass" : "tiled",
    ...settings,
  };
}
