// dist/lib: what embedders and the npm package get.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { assetsIn, assetsInlined, bundle, hasThreads, LITE } from "./esbuild.mjs";
import { bundleOnDemandParts, onDemandFrom } from "./on-demand.mjs";

/** A worker, and the two wasm files whose glue it holds. */
async function bundleEngine(prefix) {
  // A quick build makes no lite wasm; the whole one stands in for it.
  const lite = prefix === LITE && existsSync("build/wasm/single-lite");
  const built = (kind, file) => resolve("build/wasm", lite ? `${kind}-lite` : kind, file);
  cpSync(built("single", "engine_bg.wasm"), `dist/lib/${prefix}engine.wasm`);
  if (hasThreads) cpSync(built("threads", "engine_bg.wasm"), `dist/lib/${prefix}engine-threads.wasm`);

  const setup = (build) => {
    const redirect = (filter, path) => build.onResolve({ filter }, () => ({ path }));
    redirect(/^#wasm$/, built("single", "engine.js"));
    redirect(/^#wasm-threads$/, built(hasThreads ? "threads" : "single", "engine.js"));
    redirect(/workerHelpers/, resolve("www/api/worker/pool.ts"));
    if (prefix === LITE) redirect(/calls\/index\.ts$/, resolve("www/api/worker/calls/lite.ts"));
  };
  // A classic script with no imports, so that it also runs from a blob, in a sandbox and in Node.
  await bundle({
    entryPoints: ["www/api/worker/main.ts"],
    outfile: `dist/lib/${prefix}worker.js`,
    format: "iife",
    define: { "import.meta.url": '""' },
    plugins: [{ name: "engine", setup }],
  });
}

export async function bundleLibrary() {
  await Promise.all([bundleEngine(""), bundleEngine(LITE), bundleOnDemandParts()]);
  await bundle({
    entryPoints: ["www/library.ts"],
    outfile: "dist/lib/glassbox.js",
    plugins: [onDemandFrom("."), ...(hasThreads ? [] : [assetsIn(".")])],
  });
  await bundle({ entryPoints: ["www/embed/widget.ts"], outdir: "dist/lib", plugins: [assetsInlined()] });
}

export function emitTypes() {
  // Windows cannot spawn the shell script in node_modules/.bin.
  execFileSync(
    process.execPath,
    ["node_modules/typescript/bin/tsc", "--project", "tools/bundle/tsconfig.types.json"],
    {
      stdio: "inherit",
    },
  );
  // wasm-bindgen's classes use Symbol.dispose, which a user's own `lib` setting may lack.
  const generated = readFileSync("build/wasm/single/engine.d.ts", "utf8");
  writeFileSync("dist/lib/types/wasm.d.ts", `/// <reference lib="esnext.disposable" />\n${generated}`);
}
