// Safari's engine gives the bits of the native command, which the other browsers' tests also hold to.

import assert from "node:assert/strict";
import { test } from "node:test";
import { nativeReport, TINY } from "../support/runs.mjs";
import { expectedFingerprint, OPTIONS, twoLines, UNTIL } from "./harness/embedded.mjs";
import { serve } from "./harness/index.mjs";
import { openWebKit } from "./harness/webkit.mjs";

/** With a glass and the other method, to cover more of the engine than `TINY` does. */
const RELAXED = { ...TINY, problem: "kh", nx: 8, method: "isph", start: "glass" };

async function runInLibrary(config, until) {
  const { createEngine } = await import(new URL("lib/glassbox.js", location.href).href);
  const engine = await createEngine({ threads: 2 });
  const sim = await engine.create(config);
  await sim.runUntil(until);
  const { fingerprint } = await sim.report();
  await engine.dispose();
  return { isolated: crossOriginIsolated, fingerprint, ...engine.mode };
}

function elementHasPicture() {
  const canvas = document.querySelector("glassbox-sim").shadowRoot?.querySelector("[part=pictures] canvas");
  if (!canvas?.width) return false;
  const context = new OffscreenCanvas(32, 32).getContext("2d");
  context.drawImage(canvas, 0, 0, 32, 32);
  return new Set(new Uint32Array(context.getImageData(0, 0, 32, 32).data.buffer)).size > 10;
}

test("webkit, with no shared memory", { skip: process.platform !== "linux" }, async (t) => {
  const plain = await serve(t, { routes: { "page.html": twoLines() } });
  const isolated = await serve(t, { isolated: true });
  const page = await openWebKit(t, { sharedMemory: false });

  await t.test("the element plays and draws on a host with no headers", async () => {
    await page.goto(`${plain.url}page.html`);
    await page.waitFor(() => {
      const sim = document.querySelector("glassbox-sim");
      return sim.configs?.length > 0 && !sim.playing;
    });
    const fingerprint = await page.evaluate(
      async () => (await document.querySelector("glassbox-sim").report()).fingerprint,
    );
    assert.equal(fingerprint, expectedFingerprint());
    await page.waitFor(elementHasPicture);
  });

  await t.test("an isolated page takes one thread, and is told the true reason", async () => {
    await page.goto(`${isolated.url}blank.html`);
    const { reason, ...outcome } = await page.evaluate(runInLibrary, RELAXED, UNTIL);
    assert.match(reason, /has no SharedArrayBuffer/);
    assert.deepEqual(outcome, {
      isolated: true,
      threaded: false,
      fingerprint: nativeReport(RELAXED, UNTIL).fingerprint,
    });
  });

  await t.test("a link plays in the app, and every view opens", async () => {
    await page.goto(`${isolated.url}#/run?${new URLSearchParams(OPTIONS)}&v=1`);
    await page.waitFor(
      (wanted) => document.querySelector("main")?.textContent.includes(wanted),
      expectedFingerprint(),
    );
    for (const view of ["inspect", "kernels", "reproduce", "glass"]) {
      await page.goto(`${isolated.url}#/${view}`);
      await page.waitFor(
        (view) => document.querySelector(`[data-view=${view}]:not([aria-busy]) *`) !== null,
        view,
      );
      assert.equal(
        await page.evaluate(() => document.querySelector("[role=alert]:not([hidden])")?.textContent),
        null,
      );
    }
  });
});

test("webkit, with shared memory, gives the same bits on two threads", {
  skip: process.platform !== "linux",
}, async (t) => {
  const site = await serve(t, { isolated: true });
  const page = await openWebKit(t, { sharedMemory: true });
  await page.goto(`${site.url}blank.html`);
  const { reason, fingerprint } = await page.evaluate(runInLibrary, RELAXED, UNTIL);
  assert.deepEqual(
    [reason, fingerprint],
    ["Running on 2 threads.", nativeReport(RELAXED, UNTIL).fingerprint],
  );
});
