// What every bundle has in common.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import * as esbuild from "esbuild";

export const hasThreads = existsSync("build/wasm/threads/engine_bg.wasm");
/** What the names of the lite build's files begin with. */
export const LITE = "lite-";

export const INLINE_LOADERS = { ".woff2": "dataurl", ".svg": "dataurl" };
const TARGET = ["chrome123", "firefox120", "safari17.5"];

/** `import css from "./x.css"` gives minified text, for `adoptedStyleSheets`. A bare import joins the page's sheet. */
const cssAsText = {
  name: "css-as-text",
  setup(build) {
    build.onResolve({ filter: /\.css$/ }, async ({ path, kind, importer, resolveDir }) => {
      if (kind !== "import-statement" || !readFileSync(importer, "utf8").includes(`from "${path}"`))
        return undefined;
      const found = await build.resolve(path, { kind: "import-rule", resolveDir });
      return { ...found, namespace: "css-text" };
    });
    build.onLoad({ filter: /./, namespace: "css-text" }, async ({ path }) => {
      const { outputFiles } = await bundle({ entryPoints: [path], loader: INLINE_LOADERS, write: false });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

/** Replaces www/api/client/assets.ts with one build's files, given the source of the expression for a file's URL. */
function assetsFrom(prefix, urlSource, threads) {
  const contents = `export const defaultAssets = () => ({
    worker: ${urlSource(`${prefix}worker.js`, "text/javascript")},
    wasm: ${urlSource(`${prefix}engine.wasm`, "application/wasm")},
    threadsWasm: ${threads ? urlSource(`${prefix}engine-threads.wasm`, "application/wasm") : undefined},
  });`;
  return {
    name: "assets",
    setup: (build) => build.onLoad({ filter: /api[\\/]client[\\/]assets\.ts$/ }, () => ({ contents })),
  };
}

/** The engine's files are in this folder, relative to the bundle. */
export const assetsIn = (folder, prefix = "") =>
  assetsFrom(prefix, (name) => `new URL("${folder}/${name}", import.meta.url)`, hasThreads);

export const dataUrl = (path, type) => `data:${type};base64,${readFileSync(path, "base64")}`;

/** The worker and the single-thread wasm travel inside the bundle. */
export const assetsInlined = (prefix = "") =>
  assetsFrom(prefix, (name, type) => `new URL("${dataUrl(resolve("dist/lib", name), type)}")`, false);

export function bundle({ plugins = [], ...options }) {
  return esbuild.build({
    bundle: true,
    minify: true,
    format: "esm",
    target: TARGET,
    charset: "utf8",
    logLevel: "warning",
    loader: { ...INLINE_LOADERS, ".woff2": "file" },
    plugins: [...plugins, cssAsText],
    ...options,
  });
}
