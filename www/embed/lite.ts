import { engineOptions } from "../element/shared-engine.ts";

/** The only config keys that the lite engine lacks: those of a glass with a target of the user's own. */
const NEEDS_WHOLE_ENGINE = "glassbox-sim:is([target], [box], [particles], [exponent], [stages])";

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
