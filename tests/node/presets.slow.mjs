// The notes of the page's 3D experiments and of the finer levels of detail, and that every example of a formula runs.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine } from "../../dist/lib/glassbox.js";
import { FLAT_CLAIMS } from "../support/preset-claims-2d.mjs";
import { SPATIAL_CLAIMS } from "../support/preset-claims-3d.mjs";
import { testClaims } from "../support/presets.mjs";
import { importSource } from "../support/source.mjs";

const { EXAMPLES } = await importSource("www/player/formula/examples.ts");
const { fittedTo } = await importSource("www/player/setup.ts");
const { presetNamed } = await importSource("www/app/run/presets.ts");
const engine = await createEngine({ threads: 1 });
after(() => engine.dispose());
const { preview } = (await engine.catalogue()).problems.find(({ name }) => name === "formula");

for (const dimensions of [2, 3]) {
  const { first } = presetNamed("formula")[dimensions].setup;
  const scheme = Object.fromEntries(Object.entries(first).filter(([key]) => !(key in EXAMPLES[0].formulas)));
  for (const { name, formulas, until = 1 } of EXAMPLES) {
    test(`the example “${name}” runs in ${dimensions}D, and keeps its energy where it should`, async (t) => {
      const sim = await engine.create({
        ...preview[dimensions],
        ...scheme,
        ...fittedTo(dimensions, formulas),
      });
      t.after(() => sim.dispose());
      await sim.seek(until);
      const { warning, metrics } = await sim.report();
      assert.equal(warning, undefined);
      assert.ok((metrics.energyDrift ?? 0) < 0.01, `a drift of ${metrics.energyDrift}`);
      if (formulas.exact) assert.ok(metrics.l1 < 0.1, `an error of ${metrics.l1}`);
    });
  }
}

await testClaims(3, SPATIAL_CLAIMS);
for (const level of [1, 2]) {
  await testClaims(2, FLAT_CLAIMS, level);
  await testClaims(3, SPATIAL_CLAIMS, level);
}
