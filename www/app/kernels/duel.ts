import type { OwnKernel } from "../../api/index.ts";
import { runLink } from "../link.ts";
import type { Dimensions } from "./dimensions.ts";

export interface Arena {
  problem: string;
  dimensions: Dimensions;
  method: string;
  neighbours: number | string;
  smoothing?: string;
  viscosity?: string;
}

/** The problems that a duel can be fought on, each in 2D and 3D at a size that plays on one thread. */
export const ARENA_SIZES: Record<string, Record<Dimensions, object>> = {
  gresho: { 2: { nx: 64 }, 3: { nx: 32, depth: 4, start: "tiled" } },
  kh: { 2: { nx: 80 }, 3: { nx: 64, depth: 4, start: "tiled" } },
  "kh-mcnally": { 2: { nx: 80 }, 3: { nx: 64, depth: 4, start: "tiled" } },
  sod: { 2: { nx: 128 }, 3: { nx: 80, depth: 5, start: "tiled" } },
  sedov: { 2: { nx: 64 }, 3: { nx: 20, start: "tiled" } },
  glass: { 2: { nx: 48 }, 3: { nx: 20 } },
};

/** The link to a live run of `kernel` beside C2. The run calibrates the kernel first, if it has to. */
export function duelLink(kernel: OwnKernel, arena: Arena): string {
  const size = ARENA_SIZES[arena.problem]?.[arena.dimensions];
  return runLink({ ...arena, ...size, kernel: "C2" }, { compare: { kernel } });
}
