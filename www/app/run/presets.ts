// The experiments. A link without `preset` gets the note of one whose whole config it matches.

import { oneOf } from "../../player/display.ts";
import { FLOWS, formula } from "./experiments/flows.ts";
import { PAPERS_TESTS } from "./experiments/paper.ts";
import { SCHEMES } from "./experiments/schemes.ts";
import type { Preset } from "./staging.ts";

export const presets: readonly [Preset, ...Preset[]] = [...PAPERS_TESTS, ...FLOWS, ...SCHEMES, formula];

export const isPapers = (preset: Preset): boolean => PAPERS_TESTS.includes(preset);

export function presetNamed(id: string): Preset {
  const known = oneOf(
    "preset",
    id,
    presets.map((preset) => preset.id),
  );
  return presets.find((preset) => preset.id === known) as Preset;
}
