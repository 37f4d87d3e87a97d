// Each experiment as the visitor left it. This outlasts the view and a reload.

import { keep, recall } from "../storage.ts";
import type { RunScene } from "./scene.ts";
import type { Preset } from "./staging.ts";

const keyOf = ({ id }: Preset): string => `experiment.${id}.v1`;

export function keepAsLeft({ preset, ...choices }: RunScene): void {
  if (preset) keep(keyOf(preset), choices);
}

export function leftAs(preset: Preset): RunScene | undefined {
  const choices = recall<Partial<RunScene>>(keyOf(preset));
  return choices?.setup?.first && { display: {}, ...choices, setup: choices.setup, preset };
}
