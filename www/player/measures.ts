// The numbers that a report holds, and their names in words.

import type { Metrics } from "../api/index.ts";

/** Those that can be a picture's headline. */
export const MEASURES = [
  "l1",
  "densityMean",
  "densityError",
  "q0",
  "q1",
  "e0",
  "e1",
  "closestPair",
  "energy",
  "kineticEnergy",
  "energyDrift",
  "momentum",
  "angularMomentum",
  "entropy",
  "shockRadius",
  "modeAmplitude",
  "squareness",
  "front",
] as const satisfies (keyof Metrics)[];

/** "densityError" is "Density error", and "l1" is "L_1 error". */
export function measureLabel(name: string): string {
  if (name === "densityMean") return "Mean density";
  const words = name
    .replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`)
    .replace(/^(\w)(\d)$/, "$1_$2");
  return words.charAt(0).toUpperCase() + words.slice(1) + (name === "l1" ? " error" : "");
}
