// Every way of failing ends in a fall-back, or in a message with a restart that works.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { DIST } from "../support/paths.mjs";
import { TINY } from "../support/runs.mjs";
import { assertPlays, expectedFingerprint, IN_SHADOW, twoLines, UNTIL } from "./harness/embedded.mjs";
import { BROWSERS, openLibrary, openPage, serve } from "./harness/index.mjs";
import { withWorkersWatched } from "./harness/workers.mjs";

const MISSING = { status: 404, body: "Not found" };
const NOT_FOUND = [/404/];
const PANIC = [/a rehearsal/];

const read = (name) => readFileSync(join(DIST, "lib", name));
const truncated = (name) => ({ body: read(name).subarray(0, 100_000) });
const workerAfter = (prelude) => `${prelude};\n${read("worker.js")}`;
const inPoolThread = (statement) =>
  workerAfter(`addEventListener("message", (event) => { if (event.data.type === "join") { ${statement} } })`);

const FALL_BACKS = {
  "a missing threaded wasm": [
    { "lib/engine-threads.wasm": MISSING },
    /engine-threads\.wasm.*404.*set threadsWasmUrl/,
  ],
  "a truncated threaded wasm": [{ "lib/engine-threads.wasm": truncated("engine-threads.wasm") }, /cut short/],
  "refused shared memory": [
    { "lib/worker.js": workerAfter("WebAssembly.Memory = function () { throw new RangeError('no room'); }") },
    /shared memory was refused/,
  ],
  "a pool thread that fails to start": [
    { "lib/worker.js": inPoolThread("throw new Error('no thread')") },
    /no thread/,
  ],
  "a pool thread that never answers": [
    { "lib/worker.js": inPoolThread("event.stopImmediatePropagation()") },
    /did not answer/,
    { passDeadline: true },
  ],
};

const MESSAGES = {
  "a missing worker script": [
    { "lib/lite-worker.js": MISSING },
    /worker\.js could not be loaded \(HTTP 404\)/,
  ],
  "a missing wasm": [{ "lib/lite-engine.wasm": MISSING }, /engine\.wasm could not be loaded \(HTTP 404\)/],
  "a truncated wasm": [
    { "lib/lite-engine.wasm": truncated("lite-engine.wasm") },
    /engine\.wasm is cut short/,
  ],
  "a page served in place of the wasm": [
    { "lib/lite-engine.wasm": "<!doctype html>" },
    /engine\.wasm is cut short or damaged/,
  ],
};

/** Makes the pool's deadline, the only 20 s timer, fall due at once. */
function hurryDeadline() {
  const { setTimeout } = window;
  window.setTimeout = (action, delay) => setTimeout(action, delay === 20_000 ? 0 : delay);
}

async function restart(page) {
  const button = await page.waitForSelector("glassbox-sim >>> .notice button", IN_SHADOW);
  const message = await button.evaluate((element) => element.closest(".notice").textContent);
  assert.match(message, /Restart$/);
  return { message, press: () => button.evaluate((element) => element.click()) };
}

for (const browser of BROWSERS) {
  for (const [fault, [routes, reason, { passDeadline } = {}]] of Object.entries(FALL_BACKS)) {
    test(`${browser}: ${fault} falls back to one thread`, async (t) => {
      const site = await serve(t, { isolated: true, routes });
      const page = await openLibrary(t, site, {
        browser,
        allow: [...NOT_FOUND, /no thread/],
        prepare: withWorkersWatched,
      });
      if (passDeadline) await page.evaluate(hurryDeadline);
      const outcome = await page.evaluate(
        async (config, until) => {
          const engine = await glassbox.createEngine({ threads: 2 });
          const sim = await engine.create(config);
          await sim.runUntil(until);
          return {
            reason: engine.mode.reason,
            state: [engine.threads, workers.size, (await sim.report()).fingerprint],
          };
        },
        TINY,
        UNTIL,
      );
      assert.match(outcome.reason, reason);
      assert.deepEqual(outcome.state, [1, 1, expectedFingerprint()]);
    });
  }

  for (const [fault, [faults, pattern]] of Object.entries(MESSAGES)) {
    test(`${browser}: ${fault} gives a message and a restart`, async (t) => {
      let broken = true;
      const [[path, reply]] = Object.entries(faults);
      const site = await serve(t, {
        routes: { "page.html": twoLines(), [path]: () => (broken ? reply : undefined) },
      });
      const page = await openPage(t, `${site.url}page.html`, {
        browser,
        allow: NOT_FOUND,
        prepare: withWorkersWatched,
      });
      const { message, press } = await restart(page);
      assert.match(message, pattern);
      assert.match(message, /set workerUrl, wasmUrl/);
      assert.equal(await page.evaluate(() => workers.size), 0);
      broken = false;
      await press();
      await assertPlays(page);
    });
  }

  test(`${browser}: a panic in a pool thread rejects the calls and ends every worker`, async (t) => {
    const site = await serve(t, { isolated: true });
    const page = await openLibrary(t, site, { browser, allow: PANIC, prepare: withWorkersWatched });
    const { errors, counts } = await page.evaluate(async (config) => {
      const engine = await glassbox.createEngine({ threads: 2 });
      const sim = await engine.create(config);
      const running = sim.runUntil(1e6);
      const before = workers.size;
      askEngine("rehearsePanic");
      const describe = ({ kind, message }) => `${kind}: ${message}`;
      return {
        errors: [await running.catch(describe), await sim.report().catch(describe)],
        counts: [before, workers.size],
      };
    }, TINY);
    for (const error of errors) assert.match(error, /^engine: .*restarted.*a rehearsal/s);
    assert.deepEqual(counts, [3, 0]);
  });

  for (const isolated of [true, false]) {
    test(`${browser}: after a panic ${isolated ? "in the pool" : "on one thread"} the element restarts`, async (t) => {
      const site = await serve(t, { isolated, routes: { "page.html": twoLines() } });
      const page = await openPage(t, `${site.url}page.html`, {
        browser,
        allow: PANIC,
        prepare: withWorkersWatched,
      });
      await assertPlays(page);
      await page.evaluate(() => {
        askEngine("rehearsePanic");
        document.querySelector("glassbox-sim").play();
      });
      const { message, press } = await restart(page);
      assert.match(message, /a rehearsal/);
      await page.evaluate(() => addEventListener("glassbox-end", () => (window.ended = true)));
      await press();
      await page.waitForFunction(() => window.ended);
      await assertPlays(page);
    });
  }
}
