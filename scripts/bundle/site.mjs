// The app's page.

import { cpSync } from "node:fs";
import { assetsIn, bundle } from "./esbuild.mjs";

export async function bundleSite() {
  cpSync("www/app/icon.svg", "dist/icon.svg");
  cpSync("www/app/index.html", "dist/index.html");
  await bundle({
    entryPoints: ["www/app/main.ts"],
    outdir: "dist/app",
    splitting: true,
    plugins: [assetsIn("../lib")],
  });
}
