import type { OwnKernel } from "../../api/index.ts";
import { runLink } from "../link.ts";
import { PREVIEW_PROBLEMS, preview } from "../preview.ts";
import type { Dimensions } from "./dimensions.ts";

export interface Arena {
  problem: string;
  dimensions: Dimensions;
  method: string;
  neighbours: number | string;
  smoothing?: string;
  viscosity?: string;
}

export const ARENA_PROBLEMS = PREVIEW_PROBLEMS.filter((problem) => problem !== "formula");

/** The link to a live run of `kernel` beside C2. The run calibrates the kernel first, if it has to. */
export function duelLink(kernel: OwnKernel, arena: Arena): string {
  const config = preview(arena.problem, arena.dimensions, { ...arena, kernel: "C2" });
  return runLink(config, { compare: { kernel } });
}
