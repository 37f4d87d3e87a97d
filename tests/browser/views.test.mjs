import assert from "node:assert/strict";
import { test } from "node:test";
import { assertAccessible, openPage, serve } from "./harness/index.mjs";
import { click, ENDLESS, press, waitForTimePast } from "./run-view.mjs";

const LOOKS = [
  { scheme: "light", viewport: { width: 1280, height: 800 } },
  { scheme: "dark", viewport: { width: 360, height: 740 } },
];

for (const { scheme, viewport } of LOOKS) {
  test(`every view is accessible and fits, ${scheme} at ${viewport.width} pixels`, async (t) => {
    const server = await serve(t, { isolated: true });
    const prepare = (page) => page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: scheme }]);
    const page = await openPage(t, `${server.url}#/run?vs.kernel=C2&${ENDLESS}`, { viewport, prepare });
    const check = async (name) => {
      await assertAccessible(page);
      const overflow = await page.$eval("html", (root) => root.scrollWidth - root.clientWidth);
      assert.equal(overflow, 0, `${name} scrolls sideways`);
    };

    await waitForTimePast(page, 0);
    await press(page, "Pause");
    await page.waitForSelector(".run-fingerprints code");
    await click(page, ".run-setup summary");
    await click(page, ".gallery > [aria-expanded=false]");
    await check("Run");
    await press(page, "Show fewer");
    await press(page, "Share");
    await check("Share");
    await page.keyboard.press("Escape");

    const paths = await page.$$eval('nav a[href^="#"]', (links) => links.map((link) => link.hash.slice(2)));
    for (const path of paths.filter((path) => path !== "run")) {
      await click(page, `nav a[href="#/${path}"]`);
      await page.waitForSelector(`[data-view=${path}]:not([aria-busy]) h1`);
      await check(path);
    }

    await click(page, ".masthead a", "Manual");
    await page.waitForSelector("[data-book=manual] .anchor");
    await check("the manual");
    await page.goto(`${server.url}manual/method.html`);
    await check("the method");
  });
}
