import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/paths.mjs";
import { openPage, serve, VIEW_BROWSERS } from "./harness/index.mjs";
import {
  click,
  clock,
  ENDLESS,
  finalFingerprints,
  frames,
  openRun,
  press,
  TINY,
  textOf,
  typeInto,
  valueIn,
  waitForPicture,
  waitForText,
  waitForTimePast,
} from "./run-view.mjs";

const PROBLEMS = [
  { query: "problem=gresho&nx=12&until=0.05", plots: ["vphi", "error", "conservation"] },
  { query: "problem=kh&nx=12&method=isph&until=0.05", plots: ["growth", "density", "conservation"] },
  {
    query: "problem=sod&nx=12&depth=6&until=0.05",
    plots: ["density", "velocity", "pressure", "energy", "error", "conservation"],
  },
  {
    query: "problem=sedov&dimensions=2&nx=16&viscosity=switch&colour=viscosity&until=0.05",
    plots: ["density", "velocity", "pressure", "error", "conservation"],
  },
  {
    query: "problem=formula&dimensions=2&nx=14&vx=y&colour=dye&until=0.05",
    plots: ["kinetic", "density", "speed", "pressure", "conservation"],
  },
  { query: "problem=glass&nx=8", plots: ["glass", "density"] },
];

for (const browser of VIEW_BROWSERS) {
  test(`each problem runs to its end, threaded, in ${browser}`, async (t) => {
    const server = await serve(t, { isolated: true });
    const page = await openPage(t, `${server.url}blank.html`, { browser });
    for (const { query, plots } of PROBLEMS) {
      await page.goto(`${server.url}blank.html`);
      await page.goto(`${server.url}#/run?${query}&neighbours=32&v=1`);
      await finalFingerprints(page);
      assert.match(
        await textOf(page, ".clock-time"),
        query.includes("until") ? /^t = 0.0500$/ : /^iteration \d+$/,
      );
      await waitForPicture(page);
      const shown = await page.$$eval("[data-plot]", (all) => all.map((plot) => plot.dataset.plot));
      assert.deepEqual(shown.sort(), plots.sort());
      assert.equal(await page.$("[role=alert]:not([hidden])"), null);
    }
    const cores = await page.evaluate(() => navigator.hardwareConcurrency);
    if (cores > 1) assert.match(await textOf(page, ".run-status"), /^\d+ threads/);
  });
}

test("the page opens on C2 beside O64, running, and every preset starts", async (t) => {
  const server = await serve(t, { isolated: true });
  const page = await openPage(t, server.url);
  await waitForTimePast(page, 0);
  const titles = await page.$$eval(".figure-title", (all) => all.map((title) => title.textContent));
  assert.deepEqual(titles, ["C2", "O64"]);
  const presets = await page.$$eval("[data-preset]", (all) => all.map(({ dataset }) => dataset.preset));
  assert.deepEqual(presets.slice(0, 4), ["vortex", "billows", "shock", "glass"]);
  const pictured = JSON.parse(readFileSync(join(ROOT, "www/app/run/pictures.json")));
  assert.deepEqual(pictured, presets, "run tools/gallery.mjs");
  for (const preset of presets.slice(1)) {
    const before = page.url();
    await click(page, `[data-preset="${preset}"]`);
    await page.waitForFunction((before) => location.href !== before, {}, before);
    assert.equal(await page.$("[role=alert]:not([hidden])"), null);
  }
});

test("a glass that is only the means to a run is not drawn at once, but a slow one is drawn", async (t) => {
  const watchFirstPicture = (speed) => {
    const now = performance.now.bind(performance);
    performance.now = () => now() * speed;
    const { drawImage } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.drawImage = function (...args) {
      window.firstCaption ??= document.querySelector(".run-figure dt").textContent;
      drawImage.apply(this, args);
    };
  };
  // The page's clock is slowed or hastened, so that the glass seems quick or slow on any machine.
  for (const [nx, speed, caption] of [
    [12, 1e-4, /error/],
    [200, 1e4, /Glass/],
  ]) {
    const prepare = (page) => page.evaluateOnNewDocument(watchFirstPicture, speed);
    const page = await openRun(t, `problem=gresho&dimensions=2&nx=${nx}&start=glass&v=1`, { prepare });
    assert.match(await (await page.waitForFunction(() => window.firstCaption)).jsonValue(), caption);
    await page.goto("about:blank");
  }
});

test("bad input is named, and the run in progress goes on", async (t) => {
  const page = await openRun(t, ENDLESS);
  await waitForTimePast(page, 0.05);
  const address = page.url();
  for (const [name, text] of [
    ["neighbours", "9999"],
    ["nx", "1000"],
    ["alpha", "<b>plenty"],
    ["until", "soon"],
  ]) {
    const before = await clock(page);
    await typeInto(page, name, text);
    await waitForText(page, ".run-setup [role=alert]", text);
    await page.waitForSelector(`[name=${name}][aria-invalid=true]`);
    assert.ok((await clock(page)) >= before, "the run started again");
    await waitForTimePast(page, await clock(page));
    assert.equal(page.url(), address);
  }
  await typeInto(page, "nx", "12");
  await page.waitForFunction(() => location.hash.includes("nx=12"));
  assert.equal(await valueIn(page, "alpha"), "<b>plenty", "another key's edit erased it");
  for (const name of ["alpha", "neighbours"]) await (await page.$(`[name=${name}]`)).press("Escape");
  assert.equal(await page.$("[aria-invalid=true], [role=alert]:not([hidden])"), null);
});

test("an unstable run stops, says when, and keeps its picture", async (t) => {
  const page = await openRun(t, `${TINY}&courant=5&until=100&v=1`);
  await waitForText(page, "[role=alert]", "unstable after t =");
  await waitForPicture(page);
  await typeInto(page, "courant", "0.25");
  await page.waitForFunction(() => !document.querySelector("[role=alert]:not([hidden])"));
  await waitForTimePast(page, 0.1);
});

test("an engine that cannot start says so, and a restart opens the link's run", async (t) => {
  let missing = true;
  const worker = () => (missing ? { status: 404, body: "" } : undefined);
  const server = await serve(t, { isolated: true, routes: { "lib/worker.js": worker } });
  const page = await openPage(t, `${server.url}#/run?${ENDLESS}`, { allow: [/worker\.js|404/] });
  await waitForText(page, "[role=alert]", "The engine stopped");
  missing = false;
  await press(page, "Restart");
  await waitForTimePast(page, 0);
  assert.match(page.url(), /nx=10&/);
});

test("the second run follows the first until it is changed", async (t) => {
  const page = await openRun(t, ENDLESS);
  await waitForTimePast(page, 0);
  await press(page, "Compare two runs");
  await typeInto(page, "vs.nx", "8");
  await page.waitForFunction(() => location.hash.includes("vs.nx=8"));
  await page.select("[name=method]", "isph");
  await page.waitForFunction(() => location.hash.includes("&method=isph"));
  assert.equal(await page.$eval("[name='vs.method']", (control) => control.value), "isph");
  assert.equal(await page.$eval("[name=nx]", (control) => control.value), "10");
});

test("the keyboard alone can pause, step and reset", async (t) => {
  const page = await openRun(t, ENDLESS);
  await waitForTimePast(page, 0);
  const focused = () => page.evaluate(() => document.activeElement.dataset.control);
  for (let presses = 0; (await focused()) !== "play"; presses++) {
    assert.ok(presses < 40, "Tab never reaches the play button");
    await page.keyboard.press("Tab");
  }
  await page.keyboard.press("Space");
  await page.waitForSelector(".run-fingerprints code");
  const paused = await clock(page);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await waitForTimePast(page, paused);
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await waitForText(page, ".clock-time", "t = 0.000");
});

test("the arrow keys move through the gallery", async (t) => {
  const page = await openRun(t, ENDLESS);
  await (await page.waitForSelector("[data-preset][tabindex='0']")).focus();
  const after = async (key) => {
    await page.keyboard.press(key);
    return page.evaluate(() => document.activeElement.dataset.preset);
  };
  assert.deepEqual([await after("End"), await after("ArrowRight"), await after("ArrowRight")].slice(1), [
    "vortex",
    "billows",
  ]);
  assert.equal(await after("Tab"), undefined);
});

test("with reduced motion the run waits at its start until asked", async (t) => {
  const prepare = (page) => page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);
  const page = await openRun(t, ENDLESS, { prepare });
  await page.waitForSelector(".run-fingerprints code");
  await frames(page, 20);
  assert.equal(await clock(page), 0);
  await waitForPicture(page);
  await press(page, "Play");
  await waitForTimePast(page, 0);
});
