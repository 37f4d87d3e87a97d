export { createEngine } from "./client/engine.ts";
export type * from "./engine-types.ts";
export { type ErrorKind, GlassboxError } from "./error.ts";
export type * from "./types.ts";
export type * from "./view.ts";
