// The element on pages whose headers and build are not ours.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { ISOLATION_HEADERS } from "../../tools/static-server.mjs";
import { DIST } from "../support/paths.mjs";
import { assertPlays, ELEMENT, IN_SHADOW, OPTIONS, twoLines } from "./harness/embedded.mjs";
import { BROWSERS, html, openPage, serve, until } from "./harness/index.mjs";
import { withWorkersWatched } from "./harness/workers.mjs";

const CORS = { "Access-Control-Allow-Origin": "*" };
const STRICT = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; connect-src 'self'; img-src 'self'";
const BUDGET_BYTES = 400_000;

const childFrame = (page) => until(() => page.mainFrame().childFrames()[0]);

for (const browser of BROWSERS) {
  test(`${browser}: runs on an unisolated page under a sub-path`, async (t) => {
    const site = await serve(t, { base: "/course/week%201/", routes: { "page.html": twoLines() } });
    const page = await openPage(t, `${site.url}page.html`, { browser });
    await assertPlays(page);
    assert.equal(
      await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length),
      0,
    );
  });

  for (const isolated of [false, true]) {
    test(`${browser}: runs off a CDN, ${isolated ? "with" : "without"} threads`, async (t) => {
      const cdn = await serve(t, { headers: CORS });
      const site = await serve(t, {
        isolated,
        routes: { "page.html": twoLines(`${cdn.url}lib/glassbox.js`) },
      });
      await assertPlays(await openPage(t, `${site.url}page.html`, { browser }));
      const wasm = cdn.requests.filter((path) => path.endsWith(".wasm"));
      assert.deepEqual(wasm, [isolated ? "lib/lite-engine-threads.wasm" : "lib/lite-engine.wasm"]);
    });
  }

  test(`${browser}: takes threads where only the page has the isolation headers`, async (t) => {
    const site = await serve(t, {
      routes: { "page.html": { headers: ISOLATION_HEADERS, body: twoLines() } },
    });
    await assertPlays(await openPage(t, `${site.url}page.html`, { browser, allow: [/BLOCKED_BY_RESPONSE/] }));
    assert.ok(!site.requests.includes("lib/lite-engine.wasm"), "it fell back to one thread");
  });

  test(`${browser}: runs in a sandboxed iframe`, async (t) => {
    const frame =
      '<iframe title="Run" sandbox="allow-scripts" src="inner.html" width="700" height="700"></iframe>';
    const site = await serve(t, {
      headers: CORS,
      routes: { "page.html": html(frame), "inner.html": twoLines() },
    });
    const inner = await childFrame(await openPage(t, `${site.url}page.html`, { browser }));
    await assertPlays(inner);
    assert.equal(await inner.evaluate(() => origin), "null");
  });

  test(`${browser}: runs under a strict content security policy`, async (t) => {
    const headers = { "Content-Security-Policy": `${STRICT}; worker-src 'self'` };
    const site = await serve(t, { isolated: true, headers, routes: { "page.html": twoLines() } });
    await assertPlays(await openPage(t, `${site.url}page.html`, { browser }));
    assert.ok(!site.requests.includes("lib/lite-engine.wasm"), "it fell back to one thread");
  });

  test(`${browser}: the single file runs from disk and asks for nothing else`, async (t) => {
    const file = pathToFileURL(join(DIST, "glassbox.html")).href;
    const requests = [];
    const prepare = (page) => page.on("request", (request) => requests.push(request.url()));
    const page = await openPage(t, `${file}#/run?${new URLSearchParams(OPTIONS)}&v=1`, { browser, prepare });
    await page.waitForFunction(() => /error\s*0\.\d+/.test(document.querySelector("main").textContent));
    assert.deepEqual(
      requests.filter((url) => !/^(data|blob):/.test(url) && !url.startsWith(file)),
      [],
    );
  });
}

test("where blob workers are forbidden, a CDN's element says so, and workerUrl mends it", async (t) => {
  const cdn = await serve(t, { headers: CORS });
  const policy = `${STRICT.replaceAll("'self'", `'self' ${cdn.url}`)}; worker-src 'self'`;
  const setUp = `import { GlassboxSim } from "${cdn.url}lib/glassbox.js"; GlassboxSim.engineOptions.workerUrl = "lib/lite-worker.js";`;
  const site = await serve(t, {
    headers: { "Content-Security-Policy": policy },
    routes: {
      "plain.html": twoLines(`${cdn.url}lib/glassbox.js`),
      "mended.html": twoLines("set-up.js"),
      "set-up.js": setUp,
    },
  });
  const plain = await openPage(t, `${site.url}plain.html`, { allow: [/Content Security Policy/] });
  await plain.waitForSelector("glassbox-sim >>> ::-p-text(worker-src blob:)", IN_SHADOW);
  await assertPlays(await openPage(t, `${site.url}mended.html`));
});

test("an element with a target of its own loads the whole engine", async (t) => {
  const body = `<script type="module" src="lib/glassbox.js"></script>
    <glassbox-sim problem="glass" target="2 + x * x" particles="300" paused></glassbox-sim>`;
  const site = await serve(t, { routes: { "page.html": html(body) } });
  const page = await openPage(t, `${site.url}page.html`);
  assert.equal(await page.$eval("glassbox-sim", async (sim) => (await sim.report()).particles), 300);
  assert.ok(site.requests.includes("lib/engine.wasm"));
});

test("the element survives being moved, and a second copy of the script", async (t) => {
  const body = `<script type="module" src="lib/glassbox.js"></script>
    <script type="module" src="lib/glassbox.js?again"></script><div>${ELEMENT}</div><p></p>`;
  const site = await serve(t, { routes: { "page.html": html(body) } });
  const page = await openPage(t, `${site.url}page.html`, { prepare: withWorkersWatched });
  await assertPlays(page);
  await page.evaluate(() => document.querySelector("p").append(document.querySelector("glassbox-sim")));
  await assertPlays(page);
  assert.equal(await page.evaluate(() => callsSent.filter(({ name }) => name === "open").length), 1);
});

for (const isolated of [false, true]) {
  for (const path of ["page.html", `embed.html?${new URLSearchParams(OPTIONS)}`]) {
    test(`${path.split("?")[0]} downloads at most 400 kB gzipped${isolated ? " with threads" : ""}`, async (t) => {
      const site = await serve(t, { isolated, routes: { "page.html": twoLines() } });
      await assertPlays(await openPage(t, site.url + path));
      const files = [...new Set(site.requests)].filter(
        (file) => !["page.html", "favicon.ico"].includes(file),
      );
      const sizes = files.map((file) => gzipSync(readFileSync(join(DIST, file))).length);
      const total = sizes.reduce((sum, size) => sum + size);
      t.diagnostic(`${total} bytes: ${files.map((file, at) => `${file} ${sizes[at]}`).join(", ")}`);
      assert.ok(total <= BUDGET_BYTES, `${total} bytes`);
      const readsHdf5 = (file) => readFileSync(join(DIST, file)).includes("PartType0");
      assert.deepEqual([...files, "lib/engine.wasm"].filter(readsHdf5), ["lib/engine.wasm"]);
    });
  }
}
