export interface Assets {
  worker: URL;
  wasm: URL;
  threadsWasm: URL | undefined;
}

/**
 * Where the engine's files are. Bundlers recognise this exact form and copy the files along.
 * tools/bundle swaps this module for the site's pages and for the self-contained builds.
 */
export function defaultAssets(lite: boolean): Assets {
  return lite
    ? {
        worker: new URL("./lite-worker.js", import.meta.url),
        wasm: new URL("./lite-engine.wasm", import.meta.url),
        threadsWasm: new URL("./lite-engine-threads.wasm", import.meta.url),
      }
    : {
        worker: new URL("./worker.js", import.meta.url),
        wasm: new URL("./engine.wasm", import.meta.url),
        threadsWasm: new URL("./engine-threads.wasm", import.meta.url),
      };
}
