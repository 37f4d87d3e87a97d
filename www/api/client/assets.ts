/**
 * Where the engine's files are. Bundlers recognise this exact form and copy the files along.
 * scripts/bundle.mjs swaps this module for the app and for the self-contained builds.
 */
export function defaultAssets(): { worker: URL; wasm: URL; threadsWasm: URL | undefined } {
  return {
    worker: new URL("./worker.js", import.meta.url),
    wasm: new URL("./engine.wasm", import.meta.url),
    threadsWasm: new URL("./engine-threads.wasm", import.meta.url),
  };
}
