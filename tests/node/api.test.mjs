// The JavaScript API's behaviour. The browser tests show that it is the same engine there.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine, exportFiles, GlassboxError } from "../../dist/lib/glassbox.js";
import { nativeReport, TINY } from "../support/runs.mjs";

const engine = await createEngine({ threads: 2 });
after(() => engine.dispose());

const FOR_EVER = 1e6;
const fingerprintOf = async (sim) => (await sim.report()).fingerprint;

test("the report matches the native command's at any thread count", async () => {
  const { seconds: _, ...native } = nativeReport(TINY, 0.1);
  for (const threads of [1, 2, 3]) {
    const own = await createEngine({ threads });
    assert.deepEqual([own.threads, own.mode.threaded], [threads, threads > 1]);
    const sim = await own.create(TINY);
    await sim.runUntil(0.1);
    const { seconds, ...report } = await sim.report();
    await own.dispose();
    assert.deepEqual(JSON.parse(JSON.stringify(report)), native);
    assert.ok(seconds.setup > 0 && seconds.run > 0);
  }
});

test("however a time is reached, the state is the same", async () => {
  const { fingerprint } = nativeReport(TINY, 0.1);
  const sim = await engine.create(TINY);
  assert.equal((await sim.step(2)).steps, 2);
  await sim.runUntil(0.07);
  assert.equal((await sim.advance({ budgetMs: FOR_EVER, stopAt: 0.1 })).time, 0.1);
  assert.equal(await fingerprintOf(sim), fingerprint);

  assert.equal((await sim.reset()).time, 0);
  assert.equal((await sim.advance({ budgetMs: 0 })).steps, 1);
  const passed = await sim.advance({ budgetMs: FOR_EVER, until: 0.05 });
  assert.ok(passed.time >= 0.05 && passed.time < 0.1);
  await sim.runUntil(0.1);
  assert.equal(await fingerprintOf(sim), fingerprint);
});

test("a history has the command's measures at each time, changes no bit, and follows the run back", async () => {
  const sim = await engine.create(TINY);
  const times = async () => (await sim.history()).map(({ time }) => time);
  await sim.runUntil(0.1, { every: 0.03 });
  assert.deepEqual(await times(), [0, 0.03, 0.06, 0.09, 0.1]);
  assert.deepEqual(JSON.parse(JSON.stringify((await sim.history())[2])), nativeReport(TINY, 0.06).metrics);
  assert.equal(await fingerprintOf(sim), nativeReport(TINY, 0.1).fingerprint);

  await assert.rejects(sim.runUntil(0.2, { every: 0 }), { kind: "config", key: "every" });
  await assert.rejects(sim.runUntil(0.2, { every: "often" }), /every must be a finite number/);
  await sim.seek(0.05);
  assert.deepEqual(await times(), [0, 0.03]);
  await sim.reset();
  assert.deepEqual(await times(), []);

  const stop = new AbortController();
  const onProgress = ({ time }) => time > 0.2 && stop.abort();
  await assert.rejects(sim.runUntil(1000, { every: 0.1, onProgress, signal: stop.signal }), /cancelled/);
  assert.deepEqual((await times()).slice(0, 3), [0, 0.1, 0.2]);
});

test("seeking back and forth through pushes gives the bits of the command's straight run", async () => {
  const config = { ...TINY, dimensions: 2, nx: 16, viscosity: "switch" };
  const sim = await engine.create(config);
  await sim.seek(0.3);
  await sim.seek(0.1);
  assert.equal(await fingerprintOf(sim), nativeReport(config, 0.1).fingerprint);
  const { note } = await sim.push(0.1, 0, 0, 1, 0.2);
  assert.deepEqual(sim.config.pushes, [[0.1, 0.1, 0, 0, 1, 0.2]]);
  assert.match(note, /stirred/);
  for (const time of [0.3, 0.05, 0.2]) {
    await sim.seek(time);
    const { fingerprint, metrics } = await sim.report();
    const pushes = JSON.stringify(sim.config.pushes);
    assert.equal(fingerprint, nativeReport({ ...config, pushes }, time).fingerprint);
    assert.equal(metrics.l1 === undefined, time > 0.1);
  }
});

test("a probe finds the neighbours that a search of every particle finds, and their sum is its density", async () => {
  const sim = await engine.create({ ...TINY, dimensions: 2, nx: 16 });
  await sim.seek(0.1);
  const { x, y, h, rho } = await sim.particles();
  const index = await sim.nearest(0.49, -0.49);
  const wrapped = (offset) => offset - Math.round(offset);
  const distanceTo = (at) => Math.hypot(wrapped(x[at] - x[index]), wrapped(y[at] - y[index]));
  const inside = [...x.keys()].filter((at) => distanceTo(at) < 1.9999 * h[index]);
  const { neighbours } = await sim.probe(index);
  assert.deepEqual(
    neighbours.filter(({ q }) => q < 0.99995).map((neighbour) => neighbour.index),
    inside.sort((a, b) => distanceTo(a) - distanceTo(b)),
  );
  assert.ok(Math.abs(neighbours.reduce((sum, { share }) => sum + share, 0) / rho[index] - 1) < 1e-5);
});

test("calls that were not awaited take turns", async () => {
  const sim = await engine.open(TINY);
  const statuses = await Promise.all([sim.runUntil(0.5), sim.reset(), sim.runUntil(0.1)]);
  assert.deepEqual(
    statuses.map(({ time }) => time),
    [0.5, 0, 0.1],
  );
});

test("particles are copies, in a stable order", async () => {
  const sim = await engine.create(TINY);
  const before = await sim.particles();
  const { particles, time } = await sim.step();
  assert.deepEqual(Object.keys(before), ["x", "y", "z", "vx", "vy", "vz", "m", "h", "rho", "u", "P"]);
  for (const field of Object.values(before)) assert.equal(field.length, particles);
  const after = await sim.particles();
  for (const [i, x] of after.x.entries()) {
    const slip = x - before.x[i] - before.vx[i] * time;
    assert.ok(Math.abs(slip - Math.round(slip)) < 0.01, `particle ${i} slipped by ${slip}`);
  }
  after.rho.fill(0);
  assert.ok((await sim.particles()).rho.every((rho) => rho > 0.5));
});

test("progress rises to the end", async () => {
  const stages = [];
  const sim = await engine.create(
    { ...TINY, start: "glass" },
    { onProgress: ({ stage }) => stages.push(stage) },
  );
  assert.equal(stages.at(-1), "ready");
  const times = [];
  await sim.runUntil(1, { onProgress: ({ time }) => times.push(time) });
  assert.deepEqual(
    times,
    times.toSorted((a, b) => a - b),
  );
  assert.equal(times.at(-1), 1);
});

test("a bad config is refused by name, and a run in progress goes on", async () => {
  const sim = await engine.create(TINY);
  const stop = new AbortController();
  let refusedAt = Infinity;
  const onProgress = ({ steps }) => steps > refusedAt && stop.abort();
  const running = sim.runUntil(FOR_EVER, { signal: stop.signal, onProgress });
  for (const [config, message] of [
    [{ ...TINY, kernal: "C2" }, /kernal.*kernel/s],
    [{ ...TINY, kernel: "O65" }, /O65.*O64/s],
    [{ ...TINY, neighbours: 4 }, /neighbours.*16/s],
    [{ ...TINY, nx: 1e6 }, /nx/],
    [{ ...TINY, alpha: Number.NaN }, /alpha.*NaN/s],
    ["gresho", /object/],
  ]) {
    await assert.rejects(engine.create(config), (error) => {
      assert.ok(error instanceof GlassboxError);
      assert.equal(error.kind, "config");
      assert.match(error.message, message);
      return true;
    });
  }
  refusedAt = (await sim.status()).steps;
  await assert.rejects(running, { name: "AbortError" });
  assert.ok((await sim.status()).steps > refusedAt);
});

test("bad arguments are refused", async () => {
  const sim = await engine.create(TINY);
  const circular = {};
  circular.self = circular;
  for (const [call, message] of [
    [() => sim.runUntil(Number.NaN), /NaN/],
    [() => sim.runUntil(Infinity), /Infinity/],
    [() => sim.runUntil("1"), /"1"/],
    [() => sim.runUntil(), /undefined/],
    [() => sim.runUntil(() => 1), /plain data/],
    [() => sim.seek(-1), /-1/],
    [() => sim.push(0, 0, Number.NaN, 0, 0.1), /vx.*NaN/],
    [() => sim.probe(1e6), /1000000|1,000,000/],
    [() => sim.step(0.5), /whole number/],
    [() => sim.advance(), /budgetMs/],
    [() => sim.profiles(-1), /maxPoints/],
    [() => sim.render({}), /OffscreenCanvas/],
    [() => engine.create(circular), /plain data/],
    [() => createEngine({ threads: 0 }), /threads/],
    [() => createEngine({ thread: 2 }), /thread.*threads/],
  ]) {
    await assert.rejects(call, { kind: "input", message });
  }
  assert.equal((await sim.status()).time, 0);
});

test("cancelling stops the work and spoils nothing", async () => {
  await assert.rejects(engine.create(TINY, { signal: AbortSignal.abort() }), { name: "AbortError" });
  const sim = await engine.create(TINY);
  const stop = new AbortController();
  const first = sim.runUntil(FOR_EVER, { signal: stop.signal });
  const skip = new AbortController();
  const queued = sim.reset().then(() => sim.runUntil(0.1));
  const skipped = sim.runUntil(FOR_EVER, { signal: skip.signal });
  skip.abort();
  await assert.rejects(skipped, { name: "AbortError" });
  stop.abort();
  await assert.rejects(first, { name: "AbortError" });
  await queued;
  assert.equal(await fingerprintOf(sim), nativeReport(TINY, 0.1).fingerprint);
});

test("an error in onProgress stops the run and is passed on", async () => {
  const sim = await engine.create(TINY);
  const onProgress = () => assert.fail("from the listener");
  await assert.rejects(sim.runUntil(FOR_EVER, { onProgress }), /from the listener/);
});

test("disposing ends the work in progress, and may be repeated", async () => {
  const own = await createEngine({ threads: 2 });
  const [first, second] = [await own.create(TINY), await own.create(TINY)];
  const ends = (sim, error) => assert.rejects(sim.runUntil(FOR_EVER), error);
  const firstEnds = ends(first, { kind: "input", message: /simulation has been disposed/ });
  const secondEnds = ends(second, { kind: "engine", message: /engine has been disposed/ });
  await first.dispose();
  await first.dispose();
  await firstEnds;
  await own.dispose();
  await own.dispose();
  await second.dispose();
  await secondEnds;
  assert.equal(own.failure.kind, "engine");
});

test("a run too large for wasm's memory is refused, and the engine goes on", async () => {
  const sim = await engine.create(TINY);
  const huge = { problem: "glass", nx: 158, neighbours: 100 };
  assert.equal((await engine.resolve(huge)).nx, huge.nx);
  await assert.rejects(engine.open(huge), { kind: "config", message: /MB.*glassbox command/s });
  assert.equal((await sim.step()).steps, 1);
});

test("a lite engine gives the same run, and says what it lacks", async () => {
  const lite = await createEngine({ lite: true });
  const sim = await lite.create(TINY);
  await sim.runUntil(0.1);
  assert.equal(await fingerprintOf(sim), nativeReport(TINY, 0.1).fingerprint);
  await assert.rejects(exportFiles(sim, "snap.csv"), { kind: "input", message: /lite engine/ });
  const asText = {
    ...TINY,
    kernel: '{"name": "Mine", "polynomial": [1, 0, -3.0, 2]}',
    pushes: "[[0.01, 0.1, 0, 0.30000000000000004, 0, 0.2]]",
  };
  const stirred = await lite.create(asText);
  await stirred.runUntil(0.1);
  assert.equal(await fingerprintOf(stirred), nativeReport(asText, 0.1).fingerprint);
  await assert.rejects(lite.create({ kernel: '{"name": ' }), { key: "kernel", message: /malformed/ });
  await assert.rejects(lite.create({ problem: "glass", boundary: "wall" }), { code: "needs-whole-engine" });
  await lite.dispose();
});
