// The experiments. A link without `preset` gets the note of one whose whole config it matches.

import { oneOf } from "../../player/display.ts";
import { FLOWS } from "./experiments/flows.ts";
import { PAPERS_CHOICES, PAPERS_TESTS } from "./experiments/paper.ts";
import { SCHEMES } from "./experiments/schemes.ts";
import type { Preset } from "./staging.ts";

/** In the gallery's order. After a change to an experiment, tools/gallery.mjs draws its picture again. */
export const GROUPS = [
  { name: "The paper’s four tests", members: PAPERS_TESTS },
  { name: "The paper’s choices", members: PAPERS_CHOICES },
  { name: "Flows that are not in the paper", members: FLOWS },
  { name: "Schemes that are not in the paper", members: SCHEMES },
];

export const presets = GROUPS.flatMap(({ members }) => members) as [Preset, ...Preset[]];

export const isPapers = (preset: Preset): boolean => [...PAPERS_TESTS, ...PAPERS_CHOICES].includes(preset);

export function presetNamed(id: string): Preset {
  const known = oneOf(
    "preset",
    id,
    presets.map((preset) => preset.id),
  );
  return presets.find((preset) => preset.id === known) as Preset;
}
