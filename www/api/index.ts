export { createEngine } from "./client/engine.ts";
export type * from "./engine-types.ts";
export { type ErrorKind, GlassboxError } from "./error.ts";
export type { ExportedFile, FileData, FileOptions, GlassOptions, GlassTarget } from "./files.ts";
export { createGlass, exportFiles, openFile } from "./files.ts";
export * from "./studies.ts";
export type * from "./types.ts";
export type * from "./view.ts";
