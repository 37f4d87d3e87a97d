import { engineOptions, WHOLE_ENGINE_KEYS } from "../player/shared-engine.ts";

const NEEDS_WHOLE_ENGINE = `glassbox-sim:is([problem=formula i], [${WHOLE_ENGINE_KEYS.join("], [")}])`;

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
