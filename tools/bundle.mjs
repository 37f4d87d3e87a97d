// Builds dist/ from www/ and the wasm in build/. With --types, also the package's declarations.

import { existsSync, rmSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
if (!existsSync("build/wasm/single/engine_bg.wasm")) {
  console.error("There is no wasm in build/ yet: run ./build.sh or ./build.sh quick first.");
  process.exit(1);
}

// Imported after the change of folder, which they and esbuild's service depend on.
const { bundleLibrary, emitTypes } = await import("./bundle/library.mjs");
const { bundleHosting } = await import("./bundle/hosting.mjs");
const { bundleBooks } = await import("./bundle/books.mjs");
const { bundleSource } = await import("./bundle/source.mjs");
const { bundleSite } = await import("./bundle/site.mjs");

rmSync("dist", { recursive: true, force: true });
await bundleLibrary();
await Promise.all([bundleSite(), bundleBooks()]);
bundleSource();
await bundleHosting();
if (process.argv.includes("--types")) emitTypes();
