// Browsers can trap when shared memory grows under running threads, so it must be there before they start.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openLibrary, serve } from "./harness/index.mjs";
import { withWorkersWatched } from "./harness/workers.mjs";

test("two runs that are opened together have their memory before either starts", async (t) => {
  const page = await openLibrary(t, await serve(t, { isolated: true }), { prepare: withWorkersWatched });
  const [opened, stepped] = await page.evaluate(async () => {
    const engine = await glassbox.createEngine({ threads: 2 });
    const config = {
      problem: "gresho",
      nx: 64,
      start: "lattice",
      method: "isph",
      kernel: "C2",
      neighbours: 256,
    };
    const runs = [await engine.open(config), await engine.open({ ...config, viscosity: "reconstructed" })];
    const opened = await askEngine("memoryBytes");
    for (const run of runs) await run.runUntil(1e-4);
    return [opened, await askEngine("memoryBytes")];
  });
  // The margin is for the keyframes, which are made between the threads' passes.
  assert.ok(stepped < 1.1 * opened, `the memory grew from ${opened} to ${stepped} bytes`);
});
