// widget.js, loaded as notebooks load it: from its text, with no URL to find other files by.

import assert from "node:assert/strict";
import { test } from "node:test";
import { nativeReport, TINY } from "../support/runs.mjs";
import { assertPlays, expectedFingerprint, OPTIONS, UNTIL } from "./harness/embedded.mjs";
import { openPage, serve } from "./harness/index.mjs";

async function mount(options) {
  const text = await (await fetch("lib/widget.js")).blob();
  const { default: widget } = await import(URL.createObjectURL(text));
  const listeners = {};
  const state = { options, report: {} };
  window.model = {
    get: (key) => state[key],
    set(key, value) {
      state[key] = value;
      listeners[`change:${key}`]?.();
    },
    save_changes: () => Object.assign(window, { saved: { ...state } }),
    on: (event, listener) => Object.assign(listeners, { [event]: listener }),
  };
  window.cleanUp = widget.render({ model, el: document.querySelector("main") });
}

test("the widget follows its model, reports back and cleans up", async (t) => {
  const site = await serve(t);
  const page = await openPage(t, `${site.url}blank.html`);
  const reported = (fingerprint) =>
    page.waitForFunction((wanted) => window.saved?.report.fingerprint === wanted, {}, fingerprint);
  await page.evaluate(mount, { ...OPTIONS, "hide-exact": true });
  await assertPlays(page);
  await reported(expectedFingerprint());
  assert.deepEqual(
    site.requests.filter((path) => path.startsWith("lib/")),
    ["lib/widget.js"],
  );

  const assign = (options) =>
    page.evaluate((options) => {
      model.set("options", options);
      return saved.report;
    }, options);
  assert.deepEqual(await assign({ ...OPTIONS, kernel: "C4" }), {}, "the last run's report stayed");
  await reported(nativeReport({ ...TINY, kernel: "C4" }, UNTIL).fingerprint);
  assert.equal(await page.$("glassbox-sim[hide-exact]"), null);

  const flow = { problem: "formula", dimensions: 2, nx: 12, start: "lattice", vx: "y" };
  // The stopping time changes with the flow, then alone, and then goes back.
  for (const until of [0.05, 0.08, 0.02]) {
    await assign({ ...flow, until });
    await reported(nativeReport(flow, until).fingerprint);
  }

  await page.evaluate(() => model.set("options", { hide_exact: true }));
  assert.match(await page.$eval("main > [role=alert]", (alert) => alert.textContent), /hide_exact/);
  await page.evaluate(() => cleanUp());
  assert.equal(await page.$("glassbox-sim"), null);
});
