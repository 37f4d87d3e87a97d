// For the tests that read lessons in a browser.

import { assertAccessible, openPage } from "./harness/index.mjs";
import { withCores } from "./harness/workers.mjs";

/** Runs this small are quicker without threads, above all beside another test. */
export const openLesson = (t, url, options) =>
  openPage(t, url, { prepare: (page) => withCores(page, 1), ...options });

export async function assertReadableAtEveryWidth(page) {
  await assertAccessible(page);
  await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
  await page.setViewport({ width: 360, height: 740 });
  await page.waitForFunction(() => document.documentElement.scrollWidth <= innerWidth);
  await assertAccessible(page);
}
