import type { OwnKernel } from "../../api/index.ts";
import { runLink } from "../link.ts";
import { PREVIEW_PROBLEMS, preview } from "../preview.ts";
import type { Dimensions } from "./dimensions.ts";

export interface RunChoices {
  problem: string;
  dimensions: Dimensions;
  method: string;
  neighbours: number | string;
  smoothing?: string;
  viscosity?: string;
}

export const RUN_PROBLEMS = PREVIEW_PROBLEMS.filter((problem) => problem !== "formula");

/** The link to a live run of `kernel` beside C2. The run calibrates the kernel first, if it has to. */
export function linkAgainstC2(kernel: OwnKernel, choices: RunChoices): string {
  const config = preview(choices.problem, choices.dimensions, { ...choices, kernel: "C2" });
  return runLink(config, { compare: { kernel } });
}
