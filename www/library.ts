// dist/lib/glassbox.js: the API everywhere, and <glassbox-sim> where there is a document.

export * from "./api/index.ts";
export type * from "./element/index.ts";

// The bundler makes this a lazy, synchronous import, so Node and server-side renderers never meet the DOM.
if (typeof customElements !== "undefined") require("./element/index.ts");
