// "Should I switch?" at its real size, which takes a minute or two.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openView, see } from "./lab-views.mjs";
import { click, textOf } from "./run-view.mjs";

test("a user of Phantom is told that an optimised kernel keeps the vortex better", async (t) => {
  const page = await openView(t, "sweep?switch=phantom&v=1");
  await see(page, "Run · about");
  const start = performance.now();
  await click(page, ".sweep .primary");
  await page.waitForSelector(".sweep-answer", { timeout: 0 });
  const answer = await textOf(page, ".sweep-answer");
  t.diagnostic(`${answer} It took ${Math.round((performance.now() - start) / 1000)} s.`);
  assert.match(answer, /O\d+ in place of M4 gives \d+% less error on the vortex/);
});
