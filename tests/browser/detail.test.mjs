// The Detail control. The page's clock is slowed or hastened, so the machine seems as quick as a test needs.

import assert from "node:assert/strict";
import { test } from "node:test";
import { linkOf, openRun, press, seenIn, still, waitForLink, waitForText } from "./run-view.mjs";

const WAVE = "preset=wave&v=1";

const machine = (cores, speed) => async (page) => {
  await still(page);
  await page.evaluateOnNewDocument(
    (cores, speed) => {
      Object.defineProperty(Navigator.prototype, "hardwareConcurrency", { value: cores });
      const now = performance.now.bind(performance);
      performance.now = () => now() / speed;
    },
    cores,
    speed,
  );
};

test("a level of detail goes into the link, keeps the experiment, and changes the note's figures", async (t) => {
  const page = await openRun(t, WAVE, { prepare: machine(2, 1e4) });
  await waitForText(page, ".run-detail", "4,608 particles in all, on 2 threads.");
  assert.match(await seenIn(page, ".run-note"), /about a tenth/);
  await press(page, "Fit this machine");
  await waitForText(page, ".run-detail", "18,432 particles in all, on 2 threads. That suits this machine.");
  await press(page, "Fine");
  await waitForLink(page, { nx: "67", preset: "wave" });
  await page.reload();
  await waitForText(page, ".run-note", "several per cent");
  assert.doesNotMatch(await seenIn(page, ".run-note"), /You have changed/);
  await press(page, "3D");
  await waitForLink(page, { dimensions: "3", nx: "34" });
});

test("a machine with many cores opens finer, but only if they are quick", async (t) => {
  for (const [speed, nx] of [
    [1e4, "96"],
    [1e-4, "48"],
  ]) {
    const page = await openRun(t, WAVE, { prepare: machine(4, speed) });
    await waitForText(page, ".run-detail", "on 4 threads");
    await page.waitForFunction(() => location.hash.includes("nx="));
    assert.equal(linkOf(page).nx, nx);
  }
});
