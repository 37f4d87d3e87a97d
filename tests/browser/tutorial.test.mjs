// Does the tutorial's experiments, and checks that they show what its text says.

import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../support/source.mjs";
import { IN_SHADOW } from "./harness/embedded.mjs";
import { assertAccessible, openPage, serve } from "./harness/index.mjs";
import { withCores } from "./harness/workers.mjs";
import { textOf, waitForText } from "./run-view.mjs";

test("the tutorial", async (t) => {
  const site = await serve(t, { isolated: true, base: "/glassbox/" });
  // Runs this small are quicker without threads, above all beside another test.
  const prepare = (page) => withCores(page, 1);
  const page = await openPage(t, `${site.url}tutorial/`, { prepare });
  const metricsOf = (id, run = 0) =>
    page.$eval(`#${id} glassbox-sim`, async (sim, run) => (await sim.report(run)).metrics, run);
  const runUntil = (id, time) => page.$eval(`#${id} glassbox-sim`, (sim, time) => sim.runUntil(time), time);
  const play = (id) =>
    page.$eval(`#${id} glassbox-sim`, (sim) => {
      sim.scrollIntoView();
      sim.play();
      return new Promise((resolve) => sim.addEventListener("glassbox-end", () => resolve()));
    });
  const verdictOf = async (id, words) => {
    await page.$eval(`#${id} glassbox-sim`, (sim) => sim.scrollIntoView());
    await waitForText(page, `#${id} output`, words);
    return textOf(page, `#${id} output`);
  };
  const slide = async (id, key) => {
    await page.focus(`#${id} figcaption input`);
    await page.keyboard.press(key);
  };

  await t.test("in rows, every particle's sum is within a few per cent of 1", async () => {
    await page.$eval("#kernel glassbox-sim", (sim) => sim.scrollIntoView());
    await page.waitForSelector("#kernel glassbox-sim >>> .probe.pinned", IN_SHADOW);
    for (const key of ["Home", ...Array(6).fill("ArrowRight")]) {
      await slide("kernel", key);
      const { densityMean, densityError } = await metricsOf("kernel");
      assert.ok(Math.abs(densityMean - 1) < 0.04, String(densityMean));
      assert.ok(densityError < 1e-4);
      const { neighbours } = await page.$eval("#kernel glassbox-sim", (sim) => sim.probe(0));
      assert.equal(String(neighbours.length), await textOf(page, "#kernel figcaption b"));
    }
  });

  await t.test(
    "random particles are too dense, and a tenth out with eight times the neighbours",
    async () => {
      const few = await metricsOf("chance");
      assert.ok(few.densityMean > 1.2);
      assert.ok((await verdictOf("chance", "With 16")).includes(few.densityMean.toFixed(2)));
      await slide("chance", "End");
      const [, scatter] = /(\d+)%/.exec(await verdictOf("chance", "With 128"));
      assert.ok(scatter >= 7 && scatter <= 13, scatter);
    },
  );

  await t.test("a glass is out by under one per cent, and its other errors remain", async () => {
    await runUntil("glass", 0);
    const { densityError, e0, e1 } = await metricsOf("glass");
    assert.ok(densityError < 0.01 && Math.min(densityError, e0, e1) > 1e-4, `${densityError} ${e0} ${e1}`);
  });

  await t.test("a lattice has no false force until it is stirred", async () => {
    await runUntil("stir", 0);
    const ratio = async () => (await metricsOf("stir", 0)).e0 / (await metricsOf("stir", 1)).e0;
    assert.ok((await ratio()) < 0.01);
    await page.$eval("#stir glassbox-sim", (sim) => sim.push(0, 0, 1, 0, 0.2));
    await runUntil("stir", 0.5);
    assert.ok((await ratio()) > 0.5);
  });

  await t.test("M4 pairs with 64 neighbours and not with 16, and the verdict follows", async () => {
    await play("pairing");
    assert.match(await verdictOf("pairing", "With 64"), /0\.0\d of a .* under M4, and 0\.[6-9]\d under C2/);
    await page.$eval("#pairing glassbox-sim", (sim) => sim.setAttribute("neighbours", 16));
    await verdictOf("pairing", "will be");
    await play("pairing");
    assert.match(await verdictOf("pairing", "With 16"), /0\.[5-9]\d of a .* under M4/);
  });

  await t.test("the optimised kernel takes off about a third", async () => {
    await runUntil("optimised", 1);
    const [, gain] = /is (\d+)% lower/.exec(await verdictOf("optimised", "At t = 1.00"));
    assert.ok(gain >= 28 && gain <= 39, gain);
  });

  await t.test("its links name the experiments that they speak of", async () => {
    const { presetNamed } = await importSource("www/app/run/presets.ts");
    const links = await page.$$eval("a[href*='#/run']", (all) => all.map((a) => [a.textContent, a.hash]));
    const problemOf = (hash) => presetNamed(/preset=(\w+)&v=1$/.exec(hash)[1])[2].setup.first.problem;
    assert.deepEqual(Object.fromEntries(links.map(([words, hash]) => [words, problemOf(hash)])), {
      "a shock tube": "sod",
      "a blast wave": "sedov",
      "a shear layer": "kh",
      "Type a flow of your own": "formula",
    });
  });

  await t.test("it is accessible, and fits a phone", async () => {
    await assertAccessible(page);
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
    await page.setViewport({ width: 360, height: 740 });
    await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    await assertAccessible(page);
  });
});
