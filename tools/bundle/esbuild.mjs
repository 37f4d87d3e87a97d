// What every bundle has in common.

import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";

export const hasThreads = existsSync("build/wasm/threads/engine_bg.wasm");
/** What the names of the lite build's files begin with. */
export const LITE = "lite-";

export const INLINE_LOADERS = {
  ".woff2": "dataurl",
  ".svg": "dataurl",
  ".webp": "dataurl",
  ".bin": "dataurl",
};
const TARGET = ["chrome123", "firefox124", "safari17.5"];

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

/** `import address from "./x.json?packed"`. It ends in .bin, since some hosts would unpack a .gz on the way. */
const packed = {
  name: "packed",
  setup(build) {
    build.onResolve({ filter: /\.json\?packed$/ }, ({ path, resolveDir }) => ({
      path: path.replace(".json?packed", ".bin"),
      namespace: "packed",
      pluginData: resolve(resolveDir, path.replace("?packed", "")),
    }));
    build.onLoad({ filter: /./, namespace: "packed" }, ({ pluginData }) => ({
      contents: gzipSync(readFileSync(pluginData), { level: 9 }),
      loader: "default",
    }));
  },
};

/** Replaces www/api/client/assets.ts, given the source of the object that `defaultAssets(lite)` returns. */
function assetsFrom(source) {
  const contents = `export const defaultAssets = (lite) => (${source});`;
  return {
    name: "assets",
    setup: (build) => build.onLoad({ filter: /api[\\/]client[\\/]assets\.ts$/ }, () => ({ contents })),
  };
}

/** The engine's files are in this folder, relative to the bundle. */
export function assetsIn(folder) {
  const url = (name) => `new URL("${folder}/" + (lite ? "${LITE}" : "") + "${name}", import.meta.url)`;
  const threadsWasm = hasThreads ? url("engine-threads.wasm") : "undefined";
  return assetsFrom(
    `{ worker: ${url("worker.js")}, wasm: ${url("engine.wasm")}, threadsWasm: ${threadsWasm} }`,
  );
}

export const dataUrl = (path, type) => `data:${type};base64,${readFileSync(path, "base64")}`;

/** The whole engine's worker and single-thread wasm travel inside the bundle. */
export function assetsInlined() {
  const url = (name, type) => `new URL("${dataUrl(resolve("dist/lib", name), type)}")`;
  return assetsFrom(
    `{ worker: ${url("worker.js", "text/javascript")}, wasm: ${url("engine.wasm", "application/wasm")} }`,
  );
}

export function bundle({ plugins = [], ...options }) {
  return esbuild.build({
    bundle: true,
    minify: true,
    format: "esm",
    target: TARGET,
    charset: "utf8",
    logLevel: "warning",
    loader: { ...INLINE_LOADERS, ".woff2": "file", ".webp": "file", ".bin": "file" },
    plugins: [...plugins, cssAsText, packed],
    ...options,
  });
}
