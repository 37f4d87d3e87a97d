// What the notes of the page's 3D experiments claim, and that every example of a formula runs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { createEngine } from "../../dist/lib/glassbox.js";
import * as shared from "../support/preset-claims.mjs";
import { assertWithin, testClaims } from "../support/presets.mjs";
import { nativeReport } from "../support/runs.mjs";
import { importSource } from "../support/source.mjs";

const { errorRatio, peakDensity } = shared;
const amplitudeOf = async (sim) => (await sim.sample()).modeAmplitude;

await testClaims(3, {
  vortex: {
    "about a quarter less error": async ({ runs }) => assertWithin(1 - (await errorRatio(runs)), 0.2, 0.3),
  },
  billows: {
    "Switch the method to GDSPH to see how much is lost": async ({ runs: [sim], variant }) =>
      assertWithin(
        (await amplitudeOf(await variant({ method: "gdsph" }))) / (await amplitudeOf(sim)),
        0,
        0.8,
      ),
  },
  shock: shared.shock,
  blast: {
    ...shared.blast,
    "SPH finds about two": async ({ runs: [sim] }) => assertWithin((await peakDensity(sim)).found, 1.6, 2.4),
  },
  viscosity: {
    ...shared.viscosity,
    "under half the error": async ({ runs }) => assertWithin(await errorRatio(runs), 0, 0.5),
  },
  switch: shared.shockSwitch,
  diffusion: shared.diffusion,
  glass: shared.glass,
  lattice: shared.lattice,
  formula: {},
});

const { EXAMPLES } = await importSource("www/player/formula/examples.ts");
const { presetNamed } = await importSource("www/app/run/presets.ts");
const engine = await createEngine({ threads: 1 });
const { preview } = (await engine.catalogue()).problems.find(({ name }) => name === "formula");
await engine.dispose();

for (const { name, formulas } of EXAMPLES) {
  test(`the example “${name}” runs in 2D and 3D, and keeps its energy`, () => {
    for (const dimensions of [2, 3]) {
      const config = {
        ...preview[dimensions],
        ...presetNamed("formula")[dimensions].setup.first,
        ...formulas,
      };
      const { warning, metrics } = nativeReport(config, 1);
      assert.equal(warning, undefined);
      assert.ok(metrics.energyDrift < 0.01, `${metrics.energyDrift} in ${dimensions}D`);
    }
  });
}
