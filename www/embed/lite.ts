import { engineOptions } from "../player/shared-engine.ts";

/**
 * A guess, made before there is an engine to ask, that spares a page the lite download. A run that it misses still gets
 * the whole engine, once the lite one has refused it.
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
