// The service worker and the header files. Runs last, because the service worker lists the site's files.

import { createHash } from "node:crypto";
import { cpSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { bundle } from "./esbuild.mjs";

/** Files that no page of the site loads. */
const DOWNLOADS = /^(glassbox\.html|glassbox-source\.zip|preview\.jpg|lib\/widget\.js|lib\/types\/)/;
/** Files that are kept for use offline only once a view has asked for them. */
const ON_DEMAND = /^app\/record-.*\.bin$/;

export async function bundleHosting() {
  await bundle({ entryPoints: ["www/hosting/isolate.ts"], outdir: "dist", format: "iife" });
  const files = readdirSync("dist", { recursive: true })
    .map((file) => file.replaceAll(sep, "/"))
    .filter((file) => statSync(join("dist", file)).isFile() && !DOWNLOADS.test(file))
    .sort();
  const hash = createHash("sha256");
  for (const file of files) hash.update(readFileSync(join("dist", file)));
  const onDemand = files.filter((file) => ON_DEMAND.test(file));
  await bundle({
    entryPoints: ["www/hosting/service-worker.ts"],
    outdir: "dist",
    format: "iife",
    define: { SITE: JSON.stringify({ version: hash.digest("hex").slice(0, 16), files, onDemand }) },
  });
  cpSync("www/hosting/_headers", "dist/_headers");
  cpSync("www/hosting/headers", "dist/headers", { recursive: true });
}
