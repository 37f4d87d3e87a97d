// The site on a host that sets no headers, such as GitHub Pages.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DIST } from "../support/paths.mjs";
import { assertPlays, OPTIONS, twoLines } from "./harness/embedded.mjs";
import { BROWSERS, openPage, serve, until } from "./harness/index.mjs";

const RUN = `#/run?${new URLSearchParams(OPTIONS)}&v=1`;
/** A reload cuts short whatever the first page was loading. */
const allow = [
  /Failed to fetch|NetworkError|ERR_CONNECTION_REFUSED|ERR_ABORTED|dynamically imported|downloadable font/,
];

/** Puppeteer's scripts count as gestures, and a page that its visitor has touched does not reload itself. */
const prepare = (page) => page.evaluateOnNewDocument(() => delete Navigator.prototype.userActivation);

const read = (file) => readFileSync(join(DIST, file), "utf8");
/** Unlike `waitForFunction`, this outlasts a reload in both browsers. */
const holds = (page, condition, ...args) => until(() => page.evaluate(condition, ...args).catch(() => false));
const runsIsolated = (page) =>
  holds(page, () => crossOriginIsolated && /error\s*0\.\d+/.test(document.body.textContent));
const keepsOnly = (page, version) =>
  holds(
    page,
    async (wanted) => {
      const names = await caches.keys();
      return names.length === 1 && names[0].endsWith(wanted) && Boolean(await caches.match("lib/worker.js"));
    },
    version,
  );

for (const browser of BROWSERS) {
  test(`${browser}: the page gains threads, takes up a new version, and works offline`, async (t) => {
    const [, version] = /version:"(\w+)"/.exec(read("service-worker.js"));
    let updated = false;
    const whenUpdated = (text) => () => (updated ? text : undefined);
    const site = await serve(t, {
      base: "/glassbox/",
      routes: {
        "": whenUpdated(read("index.html").replace("<html ", '<html id="next" ')),
        "service-worker.js": whenUpdated(read("service-worker.js").replace(version, "next")),
      },
    });
    const page = await openPage(t, site.url + RUN, { browser, allow, prepare });
    await runsIsolated(page);
    await keepsOnly(page, version);

    updated = true;
    await page.reload();
    assert.ok(await page.$("#next"));
    await keepsOnly(page, "next");

    site.close();
    await page.reload();
    await runsIsolated(page);
    assert.ok(await page.$("#next"));
  });
}

test("an author's page in the same folder is left alone", async (t) => {
  const site = await serve(t, { routes: { "lesson.html": twoLines() } });
  const page = await openPage(t, site.url + RUN, { allow, prepare });
  await runsIsolated(page);
  await page.goto(`${site.url}lesson.html`);
  await assertPlays(page);
  assert.equal(await page.evaluate(() => crossOriginIsolated), false);
});

test("a browser that stays unisolated is reloaded once only", async (t) => {
  const site = await serve(t, {
    routes: { "service-worker.js": read("service-worker.js").replaceAll("require-corp", "unsafe-none") },
  });
  const countLoads = () => {
    sessionStorage.loads = Number(sessionStorage.loads ?? 0) + 1;
    // The script's last act, after any decision to reload.
    ServiceWorkerRegistration.prototype.update = async () => {
      window.decided = true;
    };
    navigation.addEventListener("navigate", ({ navigationType }) => {
      window.reloading ||= navigationType === "reload";
    });
  };
  const page = await openPage(t, site.url + RUN, {
    allow,
    prepare: (tab) => prepare(tab).then(() => tab.evaluateOnNewDocument(countLoads)),
  });
  await holds(page, () => window.decided && !window.reloading);
  assert.deepEqual(await page.evaluate(() => [sessionStorage.loads, crossOriginIsolated]), ["2", false]);
});
