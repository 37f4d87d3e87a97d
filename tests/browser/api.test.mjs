// The API in both browsers and both builds.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { scratchFolder } from "../support/paths.mjs";
import { nativeReport, TINY } from "../support/runs.mjs";
import { BROWSERS, openLibrary, serve } from "./harness/index.mjs";

const UNTIL = 0.1;
const CONFIGS = [
  { ...TINY, kernel: "O32", start: "glass" },
  { problem: "kh", nx: 8, depth: 3, neighbours: 32, contrast: 8, method: "isph", kernel: "auto" },
  { problem: "kh-mcnally", nx: 8, depth: 4, neighbours: 32, kernel: "C4", smoothing: "density" },
  { problem: "sod", nx: 10, depth: 5, neighbours: 32, kernel: "CM04" },
  { problem: "glass", nx: 8, neighbours: 32, kernel: "BUH" },
];
const native = CONFIGS.map((config) => nativeReport(config, UNTIL).fingerprint);

/** Each with its fingerprint on one native thread, and the checkpoint that three wrote half way there. */
const beyond = [
  { ...TINY, viscosity: "reconstructed" },
  { problem: "sedov", nx: 8, neighbours: 32, method: "isph", viscosity: "switch", start: "lattice" },
  { problem: "gresho", dimensions: 2, nx: 40, start: "tiled" },
  { problem: "sod", dimensions: 2, nx: 24, viscosity: "switch", start: "tiled" },
  { problem: "kh", dimensions: 2, nx: 28, method: "isph", viscosity: "reconstructed", start: "tiled" },
  { ...TINY, method: "sph", kernel: "Gaussian", conductivity: 1, viscosity: "switch", alphamin: 0.1 },
  { problem: "sedov", dimensions: 2, nx: 32, timesteps: "individual", viscosity: "switch" },
  { problem: "square", dimensions: 2, nx: 12, method: "sph" },
  { problem: "wave", dimensions: 2, nx: 16 },
  { problem: "rt", dimensions: 2, nx: 16, method: "isph", viscosity: "reconstructed" },
  { problem: "toystar", dimensions: 2, nx: 8 },
  { problem: "dambreak", nx: 4, depth: 4, neighbours: 32 },
  {
    problem: "formula",
    dimensions: 2,
    nx: 12,
    boundary: "periodic,wall",
    eos: "isothermal",
    ay: "sin(3*y)",
    drag: 1,
  },
].map((config) => {
  const out = join(scratchFolder({ after }), "half.checkpoint");
  nativeReport({ ...config, threads: 3, out }, UNTIL / 2);
  const { fingerprint } = nativeReport({ ...config, threads: 1 }, UNTIL);
  return { config, fingerprint, checkpoint: [...readFileSync(out)] };
});
const UNSTABLE = { ...TINY, start: "random", courant: 2, alpha: 0, beta: 0 };

for (const browser of BROWSERS) {
  for (const isolated of [true, false]) {
    test(`${browser}, ${isolated ? "isolated" : "not isolated"}`, async (t) => {
      const page = await openLibrary(t, await serve(t, { isolated }), { browser });
      const { threads, mode } = await page.evaluate(async () => {
        window.engine = await glassbox.createEngine({ threads: 2 });
        window.refusal = (call) => call.catch(({ name, kind, message }) => ({ name, kind, message }));
        return { threads: engine.threads, mode: engine.mode };
      });

      await t.test("takes threads only where it can, and says why", () => {
        assert.deepEqual([threads, mode.threaded], isolated ? [2, true] : [1, false]);
        assert.match(mode.reason, isolated ? /2 threads/ : /not cross-origin isolated/);
      });

      await t.test("gives the native fingerprint for every problem", async () => {
        const run = async (config, until) => {
          const sim = await engine.create(config);
          await sim.runUntil(until);
          return (await sim.report()).fingerprint;
        };
        for (const [at, config] of CONFIGS.entries()) {
          assert.equal(await page.evaluate(run, config, UNTIL), native[at], config.problem);
        }
      });

      await t.test(
        "gives the native bits for all that is not the paper's, through a checkpoint too",
        async () => {
          const run = async (config, until, checkpoint) => {
            const finish = async (sim) => {
              await sim.runUntil(until);
              return (await sim.report()).fingerprint;
            };
            const sim = await engine.create(config);
            await sim.runUntil(until / 2);
            const [{ bytes }] = await glassbox.exportFiles(sim, "half.checkpoint");
            const resumed = [bytes, new Uint8Array(checkpoint)].map((file) =>
              glassbox.openFile(engine, file),
            );
            return Promise.all([sim, ...(await Promise.all(resumed))].map(finish));
          };
          for (const { config, fingerprint, checkpoint } of beyond) {
            const prints = await page.evaluate(run, config, UNTIL, checkpoint);
            assert.deepEqual(prints, Array(3).fill(fingerprint), JSON.stringify(config));
          }
        },
      );

      await t.test("names a misspelt key", async () => {
        const error = await page.evaluate(() =>
          refusal(engine.create({ problem: "gresho", nieghbours: 64 })),
        );
        assert.deepEqual([error.name, error.kind], ["GlassboxError", "config"]);
        assert.match(error.message, /nieghbours.*neighbours/s);
      });

      await t.test("stops an unstable run at its last good state", async () => {
        const { error, status, finite } = await page.evaluate(async (config) => {
          const sim = await engine.create(config);
          const error = await refusal(sim.runUntil(50));
          const finite = Object.values(await sim.particles()).every((field) => field.every(Number.isFinite));
          return { error, status: await sim.status(), finite };
        }, UNSTABLE);
        assert.equal(error.kind, "unstable");
        assert.match(error.message, /t = \d/);
        assert.ok(status.failure && status.time < 50 && finite);
      });

      await t.test("cancels a run, which then stays where it is", async () => {
        const { error, times } = await page.evaluate(async (config) => {
          const sim = await engine.create(config);
          const stop = new AbortController();
          const error = await refusal(
            sim.runUntil(1e6, { signal: stop.signal, onProgress: () => stop.abort() }),
          );
          return { error, times: [(await sim.status()).time, (await sim.status()).time] };
        }, TINY);
        assert.equal(error.name, "AbortError");
        assert.ok(times[0] > 0 && times[0] === times[1]);
      });

      await t.test("draws a picture", async () => {
        const { size, colours } = await page.evaluate(async (config) => {
          const { image } = await (await engine.create(config)).render({
            width: 64,
            height: 64,
            quantity: "speed",
          });
          const context = new OffscreenCanvas(64, 64).getContext("2d");
          context.drawImage(image, 0, 0);
          const pixels = new Uint32Array(context.getImageData(0, 0, 64, 64).data.buffer);
          return { size: [image.width, image.height], colours: new Set(pixels).size };
        }, TINY);
        assert.deepEqual(size, [64, 64]);
        assert.ok(colours > 20, `only ${colours} colours`);
      });
    });
  }
}
