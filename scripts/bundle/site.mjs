// The app's page.

import { cpSync, existsSync } from "node:fs";
import { assetsIn, bundle } from "./esbuild.mjs";

export async function bundleSite() {
  if (existsSync("www/static")) cpSync("www/static", "dist", { recursive: true });
  if (!existsSync("www/app/index.html")) return;
  cpSync("www/app/index.html", "dist/index.html");
  await bundle({
    entryPoints: ["www/app/main.ts", "www/app/main.css"],
    outdir: "dist/app",
    splitting: true,
    plugins: [assetsIn("../lib")],
  });
}
