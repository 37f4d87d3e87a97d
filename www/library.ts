// dist/lib/glassbox.js: the API everywhere, and <glassbox-sim> where there is a document.

export * from "./api/index.ts";
export * from "./element/index.ts";
