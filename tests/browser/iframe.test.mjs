// embed.html and its messages, from a page on another site.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DIST } from "../support/paths.mjs";
import { nativeReport, TINY } from "../support/runs.mjs";
import { assertPlays, IN_SHADOW, OPTIONS } from "./harness/embedded.mjs";
import { assertAccessible, BROWSERS, html, openPage, serve, until } from "./harness/index.mjs";

function listen() {
  window.heard = [];
  addEventListener("message", ({ data }) => heard.push(data));
  let id = 0;
  window.ask = (message) =>
    new Promise((resolve) => {
      const asked = ++id;
      addEventListener("message", ({ data }) => data.id === asked && resolve(data));
      frames[0].postMessage({ glassbox: 1, id: asked, ...message }, "*");
    });
}

async function openFramed(t, embedder, options, { browser, attributes = "" } = {}) {
  const source = `${embedder.url.replace("127.0.0.1", "localhost")}embed.html?${new URLSearchParams(options)}`;
  const body = `<script>(${listen})()</script><iframe title="Run" ${attributes} width="700" height="700" src="${source}"></iframe>`;
  const site = await serve(t, { routes: { "page.html": html(body) } });
  const page = await openPage(t, `${site.url}page.html`, { browser });
  return { page, frame: await until(() => page.mainFrame().childFrames()[0]) };
}

/** The headers that dist/_headers gives a path. */
function shippedHeaders(path) {
  const rules = readFileSync(join(DIST, "_headers"), "utf8").matchAll(/^(\/\S*)\n((?: {2}.*\n)+)/gm);
  const lines = [...rules]
    .filter(([, rule]) => rule === "/*" || rule === path)
    .flatMap(([, , text]) => text.trim().split("\n"));
  return Object.fromEntries(lines.map((line) => line.trim().split(": ")));
}

for (const browser of BROWSERS) {
  test(`${browser}: a sandboxed iframe obeys its parent's messages`, async (t) => {
    const embedder = await serve(t, { headers: { "Access-Control-Allow-Origin": "*" } });
    const { page, frame } = await openFramed(t, embedder, OPTIONS, {
      browser,
      attributes: 'sandbox="allow-scripts"',
    });
    const ask = (message) => page.evaluate((sent) => window.ask(sent), message);
    const events = () => page.evaluate(() => heard.map(({ event }) => event));
    await assertPlays(frame);
    await until(async () => (await events()).includes("end"));
    assert.ok((await events()).includes("ready") && !(await events()).includes("frame"));
    assert.ok(
      await page.evaluate(() => heard.findLast(({ event }) => event === "resize").detail.height > 200),
    );

    await ask({ command: "watch" });
    await ask({ command: "set", options: { kernel: "C4", compare: { kernel: "O32" }, until: null } });
    assert.equal((await ask({ command: "runUntil", time: 0.05 })).result, null);
    for (const [run, kernel] of ["C4", "O32"].entries()) {
      const { result } = await ask({ command: "report", run });
      assert.equal(result.fingerprint, nativeReport({ ...TINY, kernel }, 0.05).fingerprint);
    }
    assert.ok((await events()).includes("frame"));

    for (const [message, pattern] of [
      [{ command: "toString" }, /Unknown command.*runUntil/],
      [{ command: "play", glassbox: 2 }, /version 1, not 2/],
      [{ command: "runUntil", time: "soon" }, /soon/],
      [{ command: "set", options: "kernel=C2" }, /must be an object/],
      [{ command: "set", options: { style: "display: none" } }, /style/],
    ]) {
      assert.match((await ask(message)).error.message, pattern);
    }
  });
}

test("the shipped headers give an iframe threads although its host has none", async (t) => {
  const page = { headers: shippedHeaders("/embed.html"), body: readFileSync(join(DIST, "embed.html")) };
  const embedder = await serve(t, { headers: shippedHeaders("/*"), routes: { "embed.html": page } });
  const { page: host, frame } = await openFramed(t, embedder, OPTIONS);
  await assertPlays(frame);
  assert.equal(await host.evaluate(() => crossOriginIsolated), false);
  assert.deepEqual(
    embedder.requests.filter((path) => path.endsWith(".wasm")),
    ["lib/lite-engine-threads.wasm"],
  );
});

test("the address sets only the element's options, as text", async (t) => {
  const site = await serve(t);
  const query = new URLSearchParams({
    ...OPTIONS,
    kernel: "<b>C2</b>",
    onclick: "x",
    style: "x",
    utm_source: "x",
  });
  const page = await openPage(t, `${site.url}embed.html?${query}`);
  await page.waitForSelector("glassbox-sim >>> ::-p-text(<b>C2</b>)", IN_SHADOW);
  assert.deepEqual(await page.$eval("glassbox-sim", (sim) => sim.getAttributeNames()), Object.keys(OPTIONS));
  await assertAccessible(page);
});

test("parameters that other sites add are ignored, and a misspelt key is not", async (t) => {
  const address = `${(await serve(t)).url}embed.html?${new URLSearchParams(OPTIONS)}&fbclid=abc&si=1`;
  const page = await openPage(t, address);
  await assertPlays(page);
  await page.goto(`${address}&kernal=C4`);
  await page.waitForSelector("glassbox-sim >>> ::-p-text(kernal)", IN_SHADOW);
});
