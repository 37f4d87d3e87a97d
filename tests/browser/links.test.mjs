import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { dirname } from "node:path";
import { test } from "node:test";
import { COMMAND } from "../support/paths.mjs";
import { html, openPage, serve } from "./harness/index.mjs";
import {
  finalFingerprints,
  openRun,
  press,
  TINY,
  textOf,
  waitForText,
  waitForTimePast,
} from "./run-view.mjs";

async function sharedAs(page, kind) {
  if (!(await page.$("dialog[open]"))) await press(page, "Share");
  await press(page, kind);
  return page.$eval("dialog textarea", (area) => area.value);
}

/** Opens a pair of runs, then checks that each thing the Share panel offers gives the same bits. */
async function assertSharesFaithfully(t, query) {
  const routes = {};
  const server = await serve(t, { isolated: true, routes: { "host.html": () => routes.host } });
  const page = await openPage(t, `${server.url}#/run?${query}`);
  const expected = await finalFingerprints(page);
  assert.equal(new Set(expected).size, 2);
  const shared = {};
  for (const kind of ["Link", "Element", "Iframe", "JavaScript", "Command"])
    shared[kind] = await sharedAs(page, kind);
  assert.equal(shared.Link, page.url());
  assert.match(shared.Link, /courant=0\.25/, "the link leaves defaults out");

  const other = await openPage(t, shared.Link);
  assert.deepEqual(await finalFingerprints(other), expected, "link");

  const visit = (body) => {
    routes.host = html(body);
    return other.goto(`${server.url}host.html`);
  };
  const fromElement = async (frame) => {
    await frame.waitForFunction(() => {
      const sim = document.querySelector("glassbox-sim");
      return sim?.configs?.length > 0 && !sim.playing;
    });
    return frame.$eval("glassbox-sim", (sim) =>
      Promise.all(sim.configs.map(async (_, run) => (await sim.report(run)).fingerprint)),
    );
  };
  await visit(shared.Element);
  assert.deepEqual(await fromElement(other), expected, "element");
  await visit(shared.Iframe);
  assert.deepEqual(
    await fromElement(await other.waitForFrame((frame) => frame.url().includes("embed"))),
    expected,
    "iframe",
  );

  const capture =
    "<script>window.printed = []; console.log = (report) => printed.push(report.fingerprint)</script>";
  await visit(`${capture}<script type="module">${shared.JavaScript}</script>`);
  await other.waitForFunction((count) => window.printed.length === count, {}, expected.length);
  assert.deepEqual(await other.evaluate(() => window.printed), expected, "JavaScript");

  const env = { PATH: `${dirname(COMMAND)}:${process.env.PATH}` };
  const printed = execFileSync("sh", ["-ec", shared.Command], { env, encoding: "utf8" });
  assert.deepEqual(
    [...printed.matchAll(/"fingerprint": ?"(\w+)"/g)].map(([, print]) => print),
    expected,
    "command",
  );
  return page;
}

test("every way of sharing two runs gives their fingerprints", async (t) => {
  await assertSharesFaithfully(t, `${TINY}&kernel=C2&seed=7&vs.kernel=O32&vs.alpha=0.1&until=0.1&v=1`);
});

test("a user's own kernel travels whole, and its name stays text everywhere", async (t) => {
  const name = `"></script><i id=injected>'$(:)&lt;`;
  const kernel = { name, blend: { C2: 0.7, C4: 0.3 }, selfWeights: { gdsph: [[32, 0.9]], isph: [] } };
  const query = `${TINY}&kernel=C2&vs.kernel=${encodeURIComponent(JSON.stringify(kernel))}&until=0.05&v=1`;
  const page = await assertSharesFaithfully(t, query);
  assert.equal(await textOf(page, ".run-figure:nth-child(2) .figure-title"), name);
  assert.equal(await page.$("#injected"), null);
});

test("a damaged link says what is wrong, as text, and offers the defaults", async (t) => {
  const markup = "<img src=x id=injected>";
  const page = await openRun(t, TINY);
  await waitForText(page, "[role=alert]", "cut short");
  for (const [query, words] of [
    [`${TINY}&v=2`, "version is “2”"],
    [`${TINY}&nx=12&v=1`, "“nx” more than once"],
    [`${TINY}&kernal=C2&v=1`, "kernal"],
    [`${TINY}&kernel=%7B%22name&v=1`, "JSON"],
    [`${TINY}&until=-1&v=1`, "until"],
    [`${TINY}&colour=mauve&v=1`, "mauve"],
    [`${TINY}&zoom=99&v=1`, "zoom"],
    ["preset=tornado&v=1", "tornado"],
    [`${TINY}&pushes=[${Array(2001).fill("[0,0,0,1,0,0.1]")}]&v=1`, "pushes: 2001"],
    [`${TINY}&pushes=[[0,0,0,1e9,0,0.1]]&v=1`, "pushes: a vx"],
    [`problem=formula&nx=8&vx=${"x*".repeat(5000)}x&v=1`, "vx: "],
    [`problem=formula&nx=8&vy=${"(".repeat(400)}x&v=1`, "vy: "],
    [`${TINY}&vs.kernel=${encodeURIComponent(markup)}&v=1`, markup],
  ]) {
    await page.evaluate((query) => location.assign(`#/run?${query}`), query);
    await waitForText(page, "[role=alert]", words);
    assert.match(await textOf(page, "[role=alert]"), /^This link is damaged/);
  }
  assert.equal(await page.$("#injected"), null);
  await press(page, "Open the defaults");
  await waitForTimePast(page, 0);
  assert.equal(await page.$("[role=alert]:not([hidden])"), null);

  await page.evaluate(() => location.assign("#/nowhere"));
  await waitForText(page, "h1", "No such view");
});
