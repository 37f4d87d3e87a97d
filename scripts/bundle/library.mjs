// dist/lib: what embedders and the npm package get.

import { execFileSync } from "node:child_process";
import { cpSync } from "node:fs";
import { resolve } from "node:path";
import { assetsIn, assetsInlined, bundle, hasThreads } from "./esbuild.mjs";

const wasmBuilds = {
  name: "wasm-builds",
  setup(build) {
    const glue = (name) => ({ path: resolve("build/wasm", name, "engine.js") });
    build.onResolve({ filter: /^#wasm$/ }, () => glue("single"));
    build.onResolve({ filter: /^#wasm-threads$/ }, () => glue(hasThreads ? "threads" : "single"));
    build.onResolve({ filter: /workerHelpers/ }, () => ({ path: resolve("www/api/worker/pool.ts") }));
  },
};

export async function bundleLibrary() {
  cpSync("build/wasm/single/engine_bg.wasm", "dist/lib/engine.wasm");
  if (hasThreads) cpSync("build/wasm/threads/engine_bg.wasm", "dist/lib/engine-threads.wasm");
  // A classic script with no imports, so that it also runs from a blob, in a sandbox and in Node.
  await bundle({
    entryPoints: ["www/api/worker/main.ts"],
    outfile: "dist/lib/worker.js",
    format: "iife",
    define: { "import.meta.url": '""' },
    logOverride: { "import-is-undefined": hasThreads ? "warning" : "silent" },
    plugins: [wasmBuilds],
  });
  await bundle({
    entryPoints: ["www/library.ts"],
    outfile: "dist/lib/glassbox.js",
    plugins: hasThreads ? [] : [assetsIn(".")],
  });
  await bundle({ entryPoints: ["www/embed/widget.ts"], outdir: "dist/lib", plugins: [assetsInlined()] });
}

export function emitTypes() {
  execFileSync("node_modules/.bin/tsc", ["--project", "scripts/bundle/tsconfig.types.json"], {
    stdio: "inherit",
  });
  cpSync("build/wasm/single/engine.d.ts", "dist/lib/types/wasm.d.ts");
}
