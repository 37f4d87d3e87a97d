import { engineOptions } from "../player/shared-engine.ts";

/**
 * A selector that guesses, before any engine has loaded, which elements need the full engine. It saves them downloading
 * the lite one first. A run that it misses still gets the full engine, once the lite one has refused it.
 */
const NEEDS_WHOLE_ENGINE = "glassbox-sim:is([problem=formula i], [target], [box], [particles])";

/** Makes elements load the lite engine, unless one of them needs more when it starts, or the author chooses. */
export function preferLite(): void {
  let chosen: boolean | undefined;
  Object.defineProperty(engineOptions, "lite", {
    configurable: true,
    get: () => chosen ?? !document.querySelector(NEEDS_WHOLE_ENGINE),
    set: (lite) => {
      chosen = lite;
    },
  });
}
