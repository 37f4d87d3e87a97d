import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { COMMAND, scratchFolder } from "../support/paths.mjs";
import { assertAccessible, openPage, serve } from "./harness/index.mjs";
import { withWorkersWatched } from "./harness/workers.mjs";
import { click, finalFingerprints, press, textOf, waitForText } from "./run-view.mjs";

async function openView(t, query, options) {
  const server = await serve(t, { isolated: true });
  const page = await openPage(t, `${server.url}#/reproduce${query}`, options);
  await waitForText(page, ".reproduce-status", "on this machine");
  return page;
}

const doneCells = (page) =>
  page.$$eval("[data-done]", (entries) => entries.map(({ dataset }) => dataset.cell));

/** Presses a download button, and gives the file's text. */
async function saved(page, words) {
  await page.evaluate(() => {
    window.saved = new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = function () {
        resolve(fetch(this.href).then((response) => response.text()));
      };
    });
  });
  await press(page, words);
  return page.evaluate(() => window.saved);
}

test("one button fills in verdicts beside the published numbers", async (t) => {
  const page = await openView(t, "");
  const row = "[data-study=self-weights] .reproduce-checks tbody tr";
  assert.match(await textOf(page, row), /GDSPH, C2, 32 neighbours0.9135±0.005Not run/);
  await press(page, "Reproduce the paper");
  await waitForText(page, row, "Agrees");
  await press(page, "Stop");
  await waitForText(page, ".reproduce-start", "Continue");
  await assertAccessible(page);
  const { checks } = JSON.parse(await saved(page, "JSON"));
  assert.ok(checks.length > 0 && checks.every(({ ours }) => ours > 0));
});

test("quick cells survive a reload, download, and open as the same run", async (t) => {
  const page = await openView(t, "");
  await press(page, "Quick look");
  await press(page, "Take a quick look");
  const cell = "glass/gdsph/C2/32";
  await page.waitForSelector(`[data-cell="${cell}"][data-done]`);
  const before = await doneCells(page);
  await page.reload();
  await waitForText(page, ".reproduce-start", "Continue");
  const after = await doneCells(page);
  assert.ok(before.every((id) => after.includes(id)));
  assert.equal(await page.$(".reproduce-checks tbody tr"), null);
  await waitForText(page, ".badge", "not a check of the paper");

  const { fingerprint } = JSON.parse(await saved(page, "JSON")).cells.find(({ id }) => id === cell);
  assert.ok((await saved(page, "CSV")).includes(fingerprint));
  assert.match(await saved(page, "SVG"), /^<svg .*Density error/s);
  await click(page, `[data-cell="${cell}"]`);
  assert.deepEqual(await finalFingerprints(page), [fingerprint]);

  await page.goBack();
  await press(page, "Clear the finished cells");
  await press(page, "Clear them");
  await waitForText(page, ".reproduce-start", "Take a quick look");
  assert.deepEqual(await doneCells(page), []);
});

test("nothing can be cleared or saved before the stored cells are shown", async (t) => {
  const server = await serve(t, { isolated: true, routes: { "lib/worker.js": "// never answers" } });
  const page = await openPage(t, `${server.url}#/reproduce`);
  await waitForText(page, ".reproduce-status", "Timing this machine");
  const offered = await page.$$eval(".reproduce-side button:enabled:not([hidden], .term)", (buttons) =>
    buttons.map((button) => button.textContent),
  );
  assert.deepEqual(offered, ["Choose a file"]);
});

test("a results file is run again, and a damaged one is refused", async (t) => {
  const folder = scratchFolder(t);
  const words = ["reproduce", "glass/gdsph/C2/32", "--size", "quick", "--out", "good.json"];
  execFileSync(COMMAND, words, { cwd: folder, stdio: "pipe" });
  const text = readFileSync(join(folder, "good.json"), "utf8");
  const page = await openView(t, "");
  for (const [name, content, answer] of [
    ["good.json", text, "The bits match in 1 of 1 cells."],
    ["<i>cut.json", text.slice(0, 200), "<i>cut.json was refused. The results are cut short"],
    ["forged.json", text.replace(/"e1":[^,]*/, '"e1":0.001'), "glass/gdsph/C2/32: e1 is"],
  ]) {
    writeFileSync(join(folder, name), content);
    await (await page.$("input[type=file]")).uploadFile(join(folder, name));
    await waitForText(page, ".notice", answer);
  }
  await press(page, "Back to my results");
  await waitForText(page, ".reproduce-start", "Take a quick look");
  assert.deepEqual(await doneCells(page), []);
});

test("without isolation cells run side by side, and a chosen viscosity outlasts a change of view", async (t) => {
  const prepare = async (page) => {
    await withWorkersWatched(page);
    await page.evaluateOnNewDocument(() =>
      Object.defineProperty(navigator, "hardwareConcurrency", { value: 2 }),
    );
  };
  // The page's own service worker would isolate it.
  const server = await serve(t, { routes: { "isolate.js": "" } });
  const page = await openPage(t, `${server.url}#/reproduce?size=quick`, { prepare });
  await waitForText(page, "[data-study=dissipation] .badge", "Ours, not the paper's");
  await click(page, "[data-study=dissipation] header button");
  await waitForText(page, ".reproduce-status", "2 at a time");
  await page.waitForSelector("[data-study=dissipation] [data-done]");
  await press(page, "Stop");
  await waitForText(page, ".reproduce-start", "Take a quick look");
  assert.deepEqual(await page.evaluate(() => [workersStarted, workers.size]), [2, 1]);

  await press(page, "The paper's size");
  await page.select(".reproduce-choices select", "switch");
  await waitForText(page, ".badge", "Another viscosity: not a check of the paper");
  await click(page, "nav a[href='#/kernels']");
  await page.waitForSelector(".kernels-card");
  await click(page, "nav a[href='#/reproduce']");
  await waitForText(page, ".reproduce-start", "Run with this viscosity");
  assert.equal(await page.$(".reproduce-checks tbody tr"), null);
  await click(page, "[data-study=gresho] .term");
  await waitForText(page, ".explanation", "Geometric");
});
