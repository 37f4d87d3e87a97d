// The parts of the element that load when they are first used. Each is one self-contained file in dist/lib, so that
// glassbox.js needs no other script to start.

import { bundle } from "./esbuild.mjs";

const PARTS = {
  "glassbox-probe": "player/probe/prober.ts",
  "glassbox-formulas": "player/formula/editor.ts",
  "glassbox-kernels": "element/companions/kernels.ts",
  "glassbox-sweep": "element/companions/sweep.ts",
  "glassbox-question": "element/companions/question.ts",
};

export function bundleOnDemandParts() {
  const entryPoints = Object.entries(PARTS).map(([out, source]) => ({ out, in: `www/${source}` }));
  return bundle({ entryPoints, outdir: "dist/lib" });
}

/** Leaves those parts out of a bundle, which then finds them in this folder, relative to itself. */
export function onDemandFrom(folder) {
  const setup = (build) =>
    build.onResolve({ filter: /\.ts$/ }, ({ kind, path }) => {
      const part = Object.entries(PARTS).find(([, source]) => source.endsWith(path.slice(2)));
      return kind === "dynamic-import" && part
        ? { path: `${folder}/${part[0]}.js`, external: true }
        : undefined;
    });
  return { name: "on-demand", setup };
}
