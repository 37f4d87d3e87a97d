// Takes the place of index.ts in the lite worker, whose wasm has only what these need.

export * from "./engine.ts";
export * from "./reading.ts";
export * from "./stepping.ts";
