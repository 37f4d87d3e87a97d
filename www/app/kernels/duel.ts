import type { OwnKernel } from "../../api/index.ts";
import { runLink } from "../link.ts";
import { PREVIEW_SIZES } from "../run/presets.ts";

export interface Arena {
  problem: string;
  method: string;
  neighbours: number | string;
  smoothing?: string;
}

/** The link to a live run of `kernel` beside C2. The run calibrates the kernel first, if it has to. */
export function duelLink(kernel: OwnKernel, arena: Arena): string {
  const start = arena.problem === "glass" ? "glass" : "tiled";
  return runLink({ ...arena, ...PREVIEW_SIZES[arena.problem], start, kernel: "C2" }, { compare: { kernel } });
}
