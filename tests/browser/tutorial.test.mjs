// Does the tutorial's experiments, and checks that they show what its text says.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openPage, serve } from "./harness/index.mjs";

test("the tutorial", async (t) => {
  const site = await serve(t, { isolated: true, base: "/glassbox/" });
  const page = await openPage(t, `${site.url}tutorial/`);
  const metricsOf = (id, run = 0) =>
    page.$eval(`#${id} glassbox-sim`, async (sim, run) => (await sim.report(run)).metrics, run);
  const runUntil = (id, time) => page.$eval(`#${id} glassbox-sim`, (sim, time) => sim.runUntil(time), time);
  const play = (id) =>
    page.$eval(`#${id} glassbox-sim`, (sim) => {
      sim.scrollIntoView();
      sim.play();
      return new Promise((resolve) => sim.addEventListener("glassbox-end", () => resolve()));
    });
  const verdictOf = async (id) => {
    const output = await page.waitForSelector(`#${id} output`);
    await page.waitForFunction(({ value }) => !value.includes("will be"), {}, output);
    return output.evaluate(({ value }) => value);
  };

  await t.test("random particles are still a tenth out with eight times the neighbours", async () => {
    const few = await metricsOf("kernel");
    await page.focus("#kernel input");
    await page.keyboard.press("End");
    const many = await metricsOf("kernel");
    assert.ok(many.densityError < few.densityError / 2 && Math.abs(many.densityError - 0.1) < 0.03);
  });

  await t.test("a glass is out by a few parts in a thousand", async () => {
    await runUntil("glass", 0);
    const { densityError } = await metricsOf("glass");
    assert.ok(densityError > 0.001 && densityError < 0.006, String(densityError));
  });

  await t.test("the lattice leads, then falls behind", async () => {
    const latticeLeadsAt = async (time) => {
      await runUntil("lattice", time);
      return (await metricsOf("lattice", 0)).l1 < (await metricsOf("lattice", 1)).l1;
    };
    assert.deepEqual([await latticeLeadsAt(0.03), await latticeLeadsAt(0.5)], [true, false]);
  });

  await t.test("M4 pairs and C2 does not", async () => {
    await play("pairing");
    assert.match(
      await verdictOf("pairing"),
      /0\.0\d of a mean spacing apart under M4, and 0\.[6-9]\d under C2/,
    );
  });

  await t.test("the optimised kernel wins", async () => {
    await play("optimised");
    assert.match(await verdictOf("optimised"), /is [1-5]\d% lower/);
  });

  await t.test("it is accessible, and fits a phone", async () => {
    await assertAccessible(page);
    await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
    await page.setViewport({ width: 360, height: 740 });
    await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
    await assertAccessible(page);
  });
});
