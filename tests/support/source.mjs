import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "./paths.mjs";

/** Imports a TypeScript module of the page that needs no browser. */
export function importSource(path) {
  const options = { entryPoints: [join(ROOT, path)], bundle: true, format: "esm", write: false };
  return import(`data:text/javascript,${encodeURIComponent(buildSync(options).outputFiles[0].text)}`);
}
