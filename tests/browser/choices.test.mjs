// What a visitor chose is kept, and what the page says of a run is plain.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  click,
  finalFingerprints,
  frames,
  linkOf,
  openRun,
  press,
  seenIn,
  still,
  textOf,
  typeInto,
  valueIn,
  waitForLink,
  waitForText,
  waitForTimePast,
} from "./run-view.mjs";

test("choices outlast a change of variant, dimensions, experiment and view", async (t) => {
  const page = await openRun(t, "preset=billows&v=1", { prepare: still });
  await typeInto(page, "nx", "16");
  await waitForLink(page, { nx: "16" });
  await page.select("[name=kernel]", "C4");
  await waitForLink(page, { kernel: "C4" });
  await page.select("[data-control=colour]", "pressure");
  const chosen = { dimensions: "2", nx: "16", kernel: "C4", colour: "pressure", preset: "billows" };
  const note = await textOf(page, ".run-note p");

  await page.select("[name=problem]", "kh-mcnally");
  await waitForLink(page, { ...chosen, problem: "kh-mcnally" });
  assert.equal(await textOf(page, ".run-note p"), note);
  await page.waitForSelector(".run-changed:not([hidden])");

  await press(page, "3D, as in the paper");
  await waitForLink(page, { ...chosen, dimensions: "3", nx: "44", problem: "kh-mcnally" });
  await press(page, "2D");
  await waitForLink(page, chosen);

  await click(page, "[data-preset=glass]");
  await waitForLink(page, { problem: "glass" });
  await click(page, "[data-preset=billows]");
  await waitForLink(page, chosen);

  await click(page, "nav a", "Inspect");
  await page.waitForSelector("[data-view=inspect]:not([aria-busy])");
  await click(page, "nav a", "Run");
  await waitForLink(page, { ...chosen, problem: "kh-mcnally" });
  await waitForText(page, ".run-note p", note);

  await press(page, "Restore it");
  await waitForLink(page, { problem: "kh", colour: "dye" });
  await page.waitForSelector(".run-changed[hidden]");
});

test("a link without dimensions is 3D, and γ reads as a fraction but keeps its bits", async (t) => {
  const page = await openRun(t, "problem=gresho&nx=8&neighbours=32&start=lattice&until=0&v=1");
  await finalFingerprints(page);
  assert.deepEqual([linkOf(page).dimensions, linkOf(page).viscosity], ["3", "fixed"]);
  assert.equal(await page.$eval("[name=gamma]", ({ value }) => value), "5/3");
  await typeInto(page, "gamma", "4/3");
  await waitForLink(page, { gamma: String(4 / 3) });

  const ours = await page.$$eval("[name=viscosity] optgroup[label='Not in the paper'] option", (all) =>
    all.map(({ value }) => value),
  );
  assert.deepEqual(ours, ["switch", "reconstructed"]);
  await page.select("[name=viscosity]", "reconstructed");
  await waitForLink(page, { viscosity: "reconstructed", alpha: "1" });
  await click(page, ".figure-facts .term", "reconstructed");
  await waitForText(page, ".explanation", "not in the paper");
});

test("a tube says when no part of it is left to compare", async (t) => {
  const page = await openRun(t, "problem=sod&dimensions=2&nx=12&depth=8&start=lattice&until=1&v=1");
  await waitForTimePast(page, 0);
  await page.focus("[data-control=time]");
  await page.keyboard.press("End");
  await finalFingerprints(page);
  assert.match(await textOf(page, ".hint"), /periodic ends.*no exact solution/);
  assert.doesNotMatch(await textOf(page, ".pictures"), /error/);
});

const FLOW = "problem=formula&dimensions=2&nx=12&start=lattice&preset=formula&v=1";

test("a typed flow outlasts a mistake, an example, another experiment, Back and a reload", async (t) => {
  const page = await openRun(t, FLOW, { prepare: still });
  await typeInto(page, "density", "2 + sin(");
  await waitForText(page, "[data-key=density] .complaint", "still uses 1.");
  // Both edits are made before the engine has answered the first.
  await page.evaluate(() => {
    for (const [name, value] of Object.entries({ vx: "y", pressure: "2 + r" })) {
      Object.assign(document.querySelector(`[name=${name}]`), { value }).dispatchEvent(new Event("change"));
    }
  });
  const typed = { vx: "y", pressure: "2 + r", density: "1" };
  await waitForLink(page, typed);
  assert.equal(await valueIn(page, "density"), "2 + sin(");
  assert.match(await seenIn(page, "[data-key=density]"), /still uses 1\./);

  await page.select("[name=example]", "Four whirls");
  await page.select("[name=example]", "A clap");
  await waitForLink(page, { vx: "0", colour: "pressure" });
  assert.doesNotMatch(await seenIn(page, ".formulas"), /still uses/);
  await press(page, "Undo");
  await waitForLink(page, typed);

  await click(page, "[data-preset=glass]");
  await waitForLink(page, { problem: "glass" });
  await page.goBack();
  await page.waitForFunction(() => document.querySelector("[name=pressure]")?.value === "2 + r");
  await page.goForward();
  await waitForText(page, "h1", "From noise");
  await page.reload();
  await waitForText(page, "h1", "From noise");
  await click(page, "[data-preset=formula]");
  await waitForLink(page, typed);
});

test("an explanation stays by its word while the page moves under it", async (t) => {
  const page = await openRun(t, "problem=gresho&dimensions=2&nx=12&start=lattice&until=0&v=1");
  await finalFingerprints(page);
  await click(page, ".figure-facts .term", "GDSPH");
  await page.evaluate(() => {
    document.body.style.paddingTop = "40px";
    dispatchEvent(new Event("scroll"));
    Object.assign(document.querySelector("[name=neighbours]"), { value: "30" }).dispatchEvent(
      new Event("change"),
    );
  });
  await waitForText(page, ".figure-facts", "30\u00a0neighbours");
  await frames(page, 3);
  assert.match(await seenIn(page, ".explanation"), /Geometric-density/);
});

test("Reset takes a glass back to its random start", async (t) => {
  const page = await openRun(t, "problem=glass&dimensions=2&nx=10&v=1");
  const formed = await finalFingerprints(page);
  await click(page, "[data-control=reset]");
  await waitForText(page, ".readout", "stage0%");
  await press(page, "Play");
  assert.deepEqual(await finalFingerprints(page), formed);
});
