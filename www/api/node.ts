/** Node's built-in modules, reached without an import that a bundler would try to follow. Undefined in a browser. */
export const nodeModule: NodeJS.Process["getBuiltinModule"] | undefined =
  typeof document === "undefined" ? globalThis.process?.getBuiltinModule : undefined;
