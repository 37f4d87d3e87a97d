// The paper's headline result, at its own size, through the API.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openLibrary, openPage, serve } from "./harness/index.mjs";
import { click, textOf, waitForText } from "./run-view.mjs";

/** L1 of the Gresho vortex at t = 1 with GDSPH and 64 neighbours, from Wissing et al. (2025). */
const PUBLISHED = { C2: 0.0957, O64: 0.0565 };
const TOLERANCE = 0.1;

for (const [kernel, published] of Object.entries(PUBLISHED)) {
  test(`Gresho at nx 64 with ${kernel} is within 10% of the paper`, async (t) => {
    const page = await openLibrary(t, await serve(t, { isolated: true }));
    const { metrics, particles } = await page.evaluate(async (kernel) => {
      const engine = await glassbox.createEngine();
      const sim = await engine.create({ problem: "gresho", nx: 64, method: "gdsph", neighbours: 64, kernel });
      await sim.runUntil(1);
      return sim.report();
    }, kernel);
    t.diagnostic(`L1 = ${metrics.l1.toFixed(4)}, published ${published}`);
    assert.equal(particles, 36_864);
    assert.ok(Math.abs(metrics.l1 / published - 1) < TOLERANCE, `L1 is ${metrics.l1}`);
  });
}

test("the page's headline check reproduces the paper, with the record's bits", async (t) => {
  const page = await openPage(t, `${(await serve(t, { isolated: true })).url}#/reproduce`);
  page.setDefaultTimeout(900_000);
  await waitForText(page, ".reproduce-check .primary", "about");
  t.diagnostic(await textOf(page, ".reproduce-check .primary"));
  await click(page, ".reproduce-check .primary");
  await waitForText(page, ".reproduce-check [role=status]", "here");
  assert.equal(
    await textOf(page, ".reproduce-check [role=status]"),
    "ReproducedRecomputed here: the bits match",
  );
});
