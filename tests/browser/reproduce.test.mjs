import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { COMMAND, DIST, ROOT, scratchFolder } from "../support/paths.mjs";
import { assertAccessible, openPage, serve } from "./harness/index.mjs";
import { withWorkersWatched } from "./harness/workers.mjs";
import { drop, leaveAndReturn, see } from "./lab-views.mjs";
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

const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const RECORD = JSON.parse(readFileSync(join(ROOT, "www/app/reproduce/record.json"), "utf8"));
const RECORD_FILE = `app/${readdirSync(join(DIST, "app")).find((name) => name.startsWith("record-"))}`;
const recorded = (id) => RECORD.cells.find((cell) => cell.id === id);
const HEADLINE = ["gresho/gdsph/C2/64", "gresho/gdsph/O64/64"].map(recorded);

/** Leaves cells in the browser, as if the visitor had run them. */
function store(page, cells) {
  const put = (key, value) =>
    new Promise((resolve) => {
      const opening = indexedDB.open("glassbox");
      opening.onsuccess = () => {
        const writing = opening.result.transaction("reproductions", "readwrite");
        writing.objectStore("reproductions").put(value, key);
        writing.oncomplete = () => resolve();
      };
    });
  return page.evaluate(put, `${version}/paper`, { ...RECORD, version, machines: [], checks: [], cells });
}

test("a first visit is filled from the record, and a cell is recomputed to the same bits", async (t) => {
  const asked = [];
  const prepare = (page) => page.on("request", (request) => asked.push(request.url()));
  const server = await serve(t, { isolated: true });
  const page = await openPage(t, `${server.url}#/kernels`, { prepare });
  await page.waitForSelector(".kernels-card");
  assert.ok(!asked.some((url) => url.endsWith(RECORD_FILE)));
  assert.ok(statSync(join(DIST, RECORD_FILE)).size < 3e6);
  await click(page, "nav a[href='#/reproduce']");
  await waitForText(page, ".reproduce-claims li:first-child", "ReproducedWith GDSPH and 64 neighbours");
  assert.ok(asked.some((url) => url.endsWith(RECORD_FILE)));
  assert.deepEqual(
    new Set(await doneCells(page)),
    new Set(RECORD.cells.map(({ id }) => id).filter((id) => !id.includes("/seed"))),
  );
  assert.equal(await page.$("[data-done]:not([data-origin=recorded])"), null);
  await waitForText(page, ".reproduce-start", "Reproduce the paper");
  await click(page, ".reproduce-claims li:first-child button");
  assert.equal((await page.$$("[data-study=gresho] .evidence")).length, 3);

  const { id, fingerprint } = recorded("self-weights/gdsph/C2/16");
  await click(page, `[data-cell="${id}"]`);
  await waitForText(page, "dialog[open] .primary", "Recompute here · about");
  assert.match(await textOf(page, "dialog[open]"), /Recorded by Glassbox \S+ on .+ thread/);
  await click(page, "dialog[open] .primary");
  await waitForText(page, "dialog[open] .badge", "Recomputed here: the bits match");
  await page.keyboard.press("Escape");
  await page.waitForSelector(`[data-cell="${id}"][data-origin=matches]`);
  await waitForText(page, ".reproduce-start", "Continue");
  const { cells, checks } = JSON.parse(await saved(page, "JSON"));
  assert.deepEqual([cells.map((cell) => cell.fingerprint), checks.length], [[fingerprint], 1]);
  await assertAccessible(page);
});

test("the headline check plays, judges the visitor's own cells, and is saved and shared", async (t) => {
  const page = await openView(t, "");
  await waitForText(page, ".reproduce-check .primary", "Check it here · about");
  assert.equal(await textOf(page, ".reproduce-check [role=status]"), "");
  await click(page, ".reproduce-check .primary");
  await page.waitForFunction(() => document.querySelector(".reproduce-stage canvas").width > 100);
  await click(page, ".reproduce-check button", "Stop");
  await waitForText(page, ".reproduce-start", "Reproduce the paper");

  // The whole check is in paper.slow.mjs.
  const [c2, o64] = HEADLINE;
  const finishedWith = async (cells, verdict) => {
    await store(page, cells);
    await page.reload();
    await waitForText(page, ".reproduce-check [role=status]", verdict);
    await press(page, "Copy a summary and link");
    await waitForText(page, ".reproduce-check .notice", "checked=");
    return /http\S+/.exec(await textOf(page, ".reproduce-check .notice"))[0];
  };
  const wrong = { ...o64, values: c2.values, fingerprint: "0".repeat(16) };
  const link = await finishedWith(
    [c2, wrong],
    "Differs from the paper1 recomputed here: the bits match1 recomputed here: the bits differ",
  );
  await waitForText(page, ".reproduce-claims li:first-child", "Differs");
  await waitForText(page, ".reproduce-claims li:first-child p", "The conclusion rests on this claim.");
  await waitForText(page, ".reproduce-summary h2", "We differ on");
  assert.deepEqual(JSON.parse(await saved(page, "Save")).cells, [c2, wrong]);
  for (const [address, report] of [
    [await finishedWith(HEADLINE, "ReproducedRecomputed here: the bits match"), "gave the recorded bits"],
    [link, "bits differ from the record's"],
    [link.slice(0, -3), "cut short"],
  ]) {
    await page.goto(address);
    await waitForText(page, ".reproduce-check .notice", report);
  }
});

test("a check that has three seeds shows their range, and a tie leads to each seed's cell", async (t) => {
  const page = await openView(t, "");
  // O128 is made to lie either side of O256, which the paper says that it beats.
  const onSeeds = (kernel, errors) =>
    errors.map((l1, later) => {
      const cell = recorded(`gresho/gdsph/${kernel}/128`);
      const id = later ? `${cell.id}/seed${later + 1}` : cell.id;
      return { ...cell, id, config: { ...cell.config, seed: later + 1 }, values: { l1 } };
    });
  await store(page, [...onSeeds("O128", [0.0306, 0.0297, 0.0303]), ...onSeeds("O256", [0.03, 0.03, 0.03])]);
  await page.reload();
  await waitForText(page, "[data-study=gresho] summary", "tie");
  await click(page, "[data-study=gresho] summary");
  await waitForText(page, "[data-study=gresho] .reproduce-checks", "+0.7%3 seeds: −1.0% to +2.0%under 0%Tie");
  await click(page, "[data-cell='gresho/gdsph/O128/128']");
  await click(page, "dialog[open] button", "Show seed 3");
  await waitForText(page, "dialog[open]", "nx = 64 and seed 3");
  await waitForText(page, "dialog[open] .primary", "Recompute here · about");
});

test("without its record the view says so, and one button still fills in verdicts", async (t) => {
  const server = await serve(t, { isolated: true, routes: { [RECORD_FILE]: "cut short" } });
  const page = await openPage(t, `${server.url}#/reproduce`);
  await waitForText(page, ".notice", "The recorded results could not be loaded");
  const row = "[data-study=self-weights] .reproduce-checks tbody tr";
  await waitForText(page, row, "GDSPH, 32 neighbours, weight of C20.9135±0.005Not run");
  await press(page, "Reproduce the paper");
  await waitForText(page, row, "Agrees");
  await press(page, "Stop");
  await waitForText(page, ".reproduce-start", "Continue");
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
  await click(page, "dialog[open] a");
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

/** The words on screen. Hidden text does not count. */
// biome-ignore lint/performance/useDomNodeTextContent: only the rendered text leaves out what is hidden.
const visibleText = (page) => page.$eval("main", (main) => main.innerText);

test("only runs at the paper's size and viscosity can be called reproduced", async (t) => {
  const page = await openView(t, "");
  await store(page, HEADLINE);
  await page.reload();
  await see(page, "Reproduced", ".reproduce-check");
  await press(page, "Quick look");
  await see(page, "Quick size: not a check");
  assert.doesNotMatch(await visibleText(page), /Reproduced|Check the headline/);
  await press(page, "The paper's size");
  await page.select(".reproduce-choices select", "switch");
  await see(page, "Another viscosity: not a check");
  assert.doesNotMatch(await visibleText(page), /Reproduced|Check the headline/);
});

test("a dropped file stays open, and its cells never become the visitor's or harm them", async (t) => {
  const page = await openView(t, "");
  const runHere = async (id) => {
    await click(page, `[data-cell="${id}"]`);
    await click(page, "dialog[open] .primary");
    await see(page, "Recomputed here: the bits match", "dialog[open]");
    await page.keyboard.press("Escape");
  };
  await drop(page, { "theirs.json": JSON.stringify({ ...RECORD, cells: HEADLINE }) });
  await press(page, "Stop");
  for (const move of [() => leaveAndReturn(page, "kernels"), () => page.reload()]) {
    await move();
    await see(page, "In theirs.json");
    await see(page, "Judged on the file's numbers");
    assert.doesNotMatch(await visibleText(page), /Check it here|recomputed here/i);
  }
  await press(page, "Back to my results");
  await runHere("self-weights/gdsph/C2/16");

  const other = ["reproduce", "glass/gdsph/C2/32", "--size", "quick", "--seed", "2", "--json"];
  await drop(page, { "seed-2.json": execFileSync(COMMAND, other, { cwd: scratchFolder(t), stdio: "pipe" }) });
  await see(page, "The bits match in 1 of 1 cells.");
  await press(page, "Back to my results");
  await press(page, "The paper's size");
  await runHere("self-weights/gdsph/C2/24");
  await page.reload();
  await see(page, "2 recomputed here: the bits match", ".reproduce-verdicts");
});

test("the totals are the sums of the claims, and a phone shows each check with its verdict", async (t) => {
  const page = await openView(t, "");
  await page.setViewport({ width: 390, height: 800 });
  await see(page, "Checks not run");
  const claims = await page.$$eval(".reproduce-claims button", (tallies) =>
    tallies.map((one) => one.textContent).join(),
  );
  const sum = (pattern) => [...claims.matchAll(pattern)].reduce((total, [, many]) => total + Number(many), 0);
  const totals = /Checks that agree\s+(\d+)\s+Disagree\s+(\d+).*?Checks not run\s+(\d+)/s.exec(
    await visibleText(page),
  );
  assert.deepEqual(
    totals.slice(1).map(Number),
    [/(\d+) agree/g, /(\d+) disagree/g, /(\d+) not run/g].map(sum),
  );

  await click(page, ".reproduce-claims li:first-child button");
  const edges = await page.$$eval(".evidence :is(a, .badge)", (parts) =>
    parts.flatMap((part) => [part.getBoundingClientRect().left, part.getBoundingClientRect().right]),
  );
  assert.ok(edges.length === 12 && edges.every((edge) => edge > 0 && edge < 390), `${edges}`);

  const widths = await page.$$eval("[data-study=kh] img", (all) => all.map((one) => one.offsetWidth));
  assert.ok(widths.length > 0 && Math.min(...widths) > 60, `pictures too small to judge: ${widths}`);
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
