import type { OwnKernel } from "../../api/index.ts";
import { catalogue } from "../../player/catalogue.ts";
import type { Dimensions } from "../../player/kernels/dimensions.ts";
import { runLink } from "../link.ts";
import { preview } from "../preview.ts";

export interface RunChoices {
  problem: string;
  dimensions: Dimensions;
  method: string;
  neighbours: number | string;
  smoothing?: string;
  viscosity?: string;
}

export const runProblems = (): string[] =>
  catalogue().problems.flatMap(({ name, choosable, typed }) => (choosable && !typed ? name : []));

/** The link to a live run of `kernel` beside C2. The run calibrates the kernel first, if it has to. */
export function linkAgainstC2(kernel: OwnKernel, choices: RunChoices): string {
  const config = preview(choices.problem, choices.dimensions, { ...choices, kernel: "C2" });
  return runLink(config, { compare: { kernel } });
}
