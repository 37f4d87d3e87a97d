// What the browser tests share. Everything opened through a test's context `t` is closed when that test ends.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { after } from "node:test";
import { ISOLATION_HEADERS, serveStatic } from "../../../tools/static-server.mjs";
import { DIST } from "../../support/paths.mjs";
import { launchBrowser } from "./browsers.mjs";

export { BROWSERS, VIEW_BROWSERS } from "./browsers.mjs";

export const PATIENCE_MS = 90_000;

const browsers = new Map();
after(() => Promise.all([...browsers.values()].map(async (browser) => (await browser).close())));

const cleanUps = new WeakMap();

/** Like `t.after`, but last in, first out, so a page closes before its server, and a failure skips none. */
export function defer(t, cleanUp) {
  if (!cleanUps.has(t)) {
    cleanUps.set(t, []);
    t.after(async () => {
      const failures = [];
      for (const next of cleanUps.get(t)) await next().catch((error) => failures.push(error));
      if (failures.length > 0) throw failures[0];
    });
  }
  cleanUps.get(t).unshift(async () => cleanUp());
}

/** A whole page around `body`. */
export function html(body, head = "") {
  return `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>Test</title>${head}<body><main><h1>Test</h1>${body}</main></body></html>`;
}

/** Serves dist/, and an empty page at blank.html. The other options are those of `serveStatic`. */
export async function serve(t, { isolated = false, headers, routes, ...options } = {}) {
  const server = await serveStatic({
    root: DIST,
    headers: { ...(isolated && ISOLATION_HEADERS), ...headers },
    routes: { "blank.html": html(""), ...routes },
    ...options,
  });
  defer(t, server.close);
  return server;
}

/**
 * Opens `url` in a fresh profile. The test fails if the page logs an error or a warning, or throws, unless the text
 * matches one of the `allow` patterns. `prepare(page)` runs before the page loads.
 */
export async function openPage(t, url, { browser = "chromium", allow = [], viewport, prepare } = {}) {
  if (!browsers.has(browser)) browsers.set(browser, launchBrowser(browser));
  const context = await (await browsers.get(browser)).createBrowserContext();
  const page = await context.newPage();
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(`uncaught: ${error.message}`));
  page.on("console", (message) => {
    if (!["error", "warn", "assert"].includes(message.type())) return;
    complaints.push(`${message.text()} ${message.location()?.url ?? ""}`);
  });
  defer(t, async () => {
    const unexpected = complaints.filter((text) => !allow.some((pattern) => pattern.test(text)));
    await context.close();
    assert.deepEqual(unexpected, [], "the console is not clean");
  });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.setViewport(viewport ?? { width: 1280, height: 800 });
  await prepare?.(page);
  await page.goto(url);
  return page;
}

/** An empty page on which `window.glassbox` is the library. Takes the options of `openPage`. */
export async function openLibrary(t, server, options) {
  const page = await openPage(t, `${server.url}blank.html`, options);
  await page.evaluate(async (url) => {
    window.glassbox = await import(url);
  }, `${server.url}lib/glassbox.js`);
  return page;
}

/** Waits until `condition`, run in Node, gives something truthy, and returns that. */
export async function until(condition) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const value = await condition();
    if (value) return value;
    assert.ok(Date.now() < deadline, `gave up waiting for ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

/** Fails if axe-core finds a serious or critical violation on the page as it stands. */
export async function assertAccessible(page) {
  await page.evaluate(readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate(() =>
    window.axe.run({ resultTypes: ["violations"], iframes: false }),
  );
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  assert.deepEqual(
    serious.flatMap(({ id, nodes }) =>
      nodes.map((node) => `${id} at ${node.target}: ${node.failureSummary}`),
    ),
    [],
  );
}
