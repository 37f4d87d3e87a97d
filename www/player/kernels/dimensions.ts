import type { KernelInspection, OwnKernel } from "../../api/index.ts";

export type Dimensions = KernelInspection["dimensions"];

export const DIMENSIONS = [
  ["3", "3D"],
  ["2", "2D"],
] as const;

/** What σw is divided by to give W. */
export const volume = (dimensions: Dimensions): string => (dimensions === 2 ? "H²" : "H³");

export function weightsIn(dimensions: Dimensions, kernel: OwnKernel): OwnKernel["selfWeights"] {
  return dimensions === 2 ? (kernel.selfWeights2d ?? { gdsph: [], isph: [] }) : kernel.selfWeights;
}
