// The site's pages: the app, the iframe page and the old tutorial's address.

import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { assetsIn, assetsInlined, bundle, dataUrl, INLINE_LOADERS } from "./esbuild.mjs";
import { framed } from "./frame.mjs";
import { onDemandFrom } from "./on-demand.mjs";

/** Replaces `marker`, which must be there, and takes `text` literally. */
function replace(page, marker, text) {
  if (!page.includes(marker)) throw new Error(`Expected to find ${marker}`);
  return page.replaceAll(marker, () => text);
}

const APP = {
  place: "Laboratory",
  title: "Glassbox: smoothed particle hydrodynamics in your browser",
  description:
    "A laboratory and a short course for SPH. Stir a vortex, break a dam, and see what a smoothing kernel changes, with nothing installed.",
  body: `<main tabindex="-1"><noscript>Glassbox computes everything in your browser, so it needs JavaScript.</noscript></main>`,
};

async function bundleApp() {
  const loads = [
    '<link rel="stylesheet" href="app/main.css">',
    '<script type="module" src="app/main.js"></script>',
    '<script async src="isolate.js"></script>',
  ];
  writeFileSync("dist/index.html", framed({ ...APP, root: "", loads }));
  for (const file of ["icon.svg", "preview.jpg"]) cpSync(`www/app/${file}`, `dist/${file}`);
  cpSync("node_modules/@fontsource-variable/ibm-plex-sans/LICENSE", "dist/app/font-licence.txt");
  await bundle({
    entryPoints: ["www/app/main.ts"],
    outdir: "dist/app",
    splitting: true,
    plugins: [assetsIn("../lib")],
  });
}

/** Bundled apart from the app, so that an iframe downloads none of its views, and in the folder that authors copy. */
async function bundleFrame() {
  const page = readFileSync("www/embed/embed.html", "utf8");
  writeFileSync("dist/lib/embed.html", page);
  writeFileSync("dist/embed.html", replace(page, '"frame.', '"lib/frame.'));
  await bundle({
    entryPoints: ["www/embed/frame.ts"],
    outdir: "dist/lib",
    plugins: [onDemandFrom("."), assetsIn(".")],
  });
}

async function bundleTutorial() {
  cpSync("www/tutorial/index.html", "dist/tutorial/index.html");
  await bundle({ entryPoints: ["www/tutorial/redirect.ts"], outdir: "dist/tutorial" });
}

/** The whole app as one file that opens from disk. */
async function bundleSingleFile() {
  const { outputFiles } = await bundle({
    entryPoints: ["www/app/main.ts"],
    outdir: "dist",
    write: false,
    loader: INLINE_LOADERS,
    plugins: [assetsInlined()],
  });
  const output = (ending) => outputFiles.find(({ path }) => path.endsWith(ending)).text;
  // esbuild escapes "</script" itself; "<!--" would also change where the browser thinks the script ends.
  const script = output(".js").replaceAll("<!--", "\\x3C!--");
  const loads = [`<style>${output(".css")}</style>`, `<script type="module">${script}</script>`];
  const icon = `"${dataUrl("www/app/icon.svg", "image/svg+xml")}"`;
  writeFileSync("dist/glassbox.html", replace(framed({ ...APP, loads }), '"icon.svg"', icon));
}

export function bundleSite() {
  return Promise.all([bundleApp(), bundleFrame(), bundleTutorial(), bundleSingleFile()]);
}
