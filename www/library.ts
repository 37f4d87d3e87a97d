// dist/lib/glassbox.js: the API everywhere, and <glassbox-sim> where there is a document.

import type * as element from "./element/index.ts";
import { preferLite } from "./embed/lite.ts";

export * from "./api/index.ts";
export type * from "./element/index.ts";

export type GlassboxSim = element.GlassboxSim;

/** The element's class. Undefined in Node and in workers. */
export const GlassboxSim: typeof element.GlassboxSim =
  // The bundler makes this a lazy, synchronous import, so Node and server-side renderers never meet the DOM.
  globalThis.customElements && require("./element/index.ts").GlassboxSim;

if (GlassboxSim) preferLite();
