// The kernel lab's JavaScript API, against the native command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { after, test } from "node:test";
import {
  calibrateKernel,
  createEngine,
  exportKernel,
  fitKernel,
  inspectKernel,
  optimiseKernel,
} from "../../dist/lib/glassbox.js";
import { COMMAND, scratchFolder } from "../support/paths.mjs";

const engine = await createEngine({ threads: 1 });
after(() => engine.dispose());

const BLEND = { name: "Mine", blend: { WU2: 0.7, CM05: 0.4, C4: -0.1 } };

function native(t, line, kernel) {
  const words = [...line.split(" "), ...(kernel ? [JSON.stringify(kernel)] : [])];
  return execFileSync(COMMAND, words, { cwd: scratchFolder(t), encoding: "utf8", stdio: "pipe" });
}

test("inspecting, fitting, calibrating and exporting give the command's own bits", async (t) => {
  assert.deepEqual(await inspectKernel(engine, BLEND), JSON.parse(native(t, "kernel inspect --json", BLEND)));
  assert.deepEqual(await fitKernel(engine, BLEND), JSON.parse(native(t, "kernel fit", BLEND)));
  const calibrated = await calibrateKernel(engine, BLEND, { method: "isph", neighbours: 20 });
  assert.deepEqual(
    calibrated,
    JSON.parse(native(t, "kernel calibrate --method isph --neighbours 20", BLEND)),
  );
  assert.deepEqual(await exportKernel(engine, calibrated, "fortran", { calibrate: false }), {
    fileName: "kernel_mine.f90",
    code: native(t, "kernel export --language fortran --no-calibrate", calibrated),
  });
});

test("an export first finds the self-weights that the kernel lacks", async () => {
  const selfWeights = {
    gdsph: [
      [24, 0.5],
      [512, 0.5],
    ],
    isph: [
      [16, 0.5],
      [512, 0.5],
    ],
  };
  const { code } = await exportKernel(engine, { ...BLEND, selfWeights }, "python");
  assert.match(code, /_GDSPH = \[\n {4}\(16\.0, 0\.[6-9]\d+\),\n {4}\(24\.0, 0\.5\),/);
});

test("a user's kernel runs with the command's fingerprint", async (t) => {
  const sim = await engine.create({ nx: 8, neighbours: 24, kernel: BLEND });
  await sim.runUntil(0.05);
  const report = JSON.parse(
    native(t, "run gresho --nx 8 --neighbours 24 --until 0.05 --json --kernel", BLEND),
  );
  assert.equal((await sim.report()).fingerprint, report.fingerprint);
});

test("a search that is stopped and resumed ends as the command's does", async (t) => {
  const stop = new AbortController();
  let saved;
  const onProgress = (report) => {
    saved = JSON.stringify(report);
    if (report.evaluations.length > 0) stop.abort();
  };
  const settings = { neighbours: 20, nx: 6, evaluations: 16, seed: 3 };
  await assert.rejects(optimiseKernel(engine, settings, { onProgress, signal: stop.signal }), {
    name: "AbortError",
  });
  assert.notEqual(JSON.parse(saved).stage, "done");
  const command = "optimise --neighbours 20 --nx 6 --evaluations 16 --seed 3 --json";
  assert.deepEqual(await optimiseKernel(engine, JSON.parse(saved)), JSON.parse(native(t, command)));
});

test("bad input is refused with its reason", async () => {
  const refused = (call, message) => assert.rejects(call, { name: "GlassboxError", message });
  await refused(inspectKernel(engine, { polynomial: [1, -0.5] }), /does not vanish at the edge/);
  await refused(inspectKernel(engine, { polynomial: [1, Number.NaN] }), /"NaN" is not a number/);
  await refused(fitKernel(engine), /kernel/);
  await refused(calibrateKernel(engine, "C2", { neighbours: [64, 2.5] }), /neighbours: 2\.5/);
  await refused(exportKernel(engine, BLEND, "cobol"), /Allowed: c, fortran, python, rust/);
  await refused(optimiseKernel(engine, { budget: 9 }), /Unknown search setting "budget"/);
  await refused(optimiseKernel(engine, { format: "glassbox-search", version: 9 }), /not of version 1/);
});

test("an export that holds no self-weights does not wait for a calibration", async () => {
  // A calibration would reject, since its signal has already aborted.
  const { code } = await exportKernel(engine, BLEND, "swift", { signal: AbortSignal.abort() });
  assert.match(code, /SWIFT/);
});
