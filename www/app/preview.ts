import { problemNamed } from "../player/catalogue.ts";
import type { Settings } from "../player/config-text.ts";
import type { Dimensions } from "../player/scene.ts";

/** A config of a size at which the problem plays smoothly on one thread. The engine must have started. */
export function preview(problem: string, dimensions: Dimensions, settings: Settings = {}): Settings {
  return { problem, dimensions, ...problemNamed(problem).preview[dimensions], ...settings };
}
