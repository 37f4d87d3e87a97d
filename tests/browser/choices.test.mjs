// What a visitor chose is kept, and what the page says of a run is plain.

import assert from "node:assert/strict";
import { test } from "node:test";
import {
  click,
  finalFingerprints,
  linkOf,
  openRun,
  press,
  textOf,
  typeInto,
  waitForText,
  waitForTimePast,
} from "./run-view.mjs";

const still = (page) => page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);

async function waitForLink(page, wanted) {
  const holds = (wanted) => {
    const params = new URLSearchParams(location.hash.split("?")[1]);
    return Object.entries(wanted).every(([key, text]) => params.get(key) === text);
  };
  await page.waitForFunction(holds, { polling: 50 }, wanted).catch(() => {
    assert.fail(`${page.url()} lacks ${JSON.stringify(wanted)}`);
  });
}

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
  await waitForLink(page, { ...chosen, dimensions: "3", nx: "64", problem: "kh-mcnally" });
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
