// What users stored with a release opens whole. What is computed afresh from it need only be close.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import * as api from "../../dist/lib/glassbox.js";
import { COMMAND, scratchFolder } from "../support/paths.mjs";
import { digests, glimpse } from "./programs/particles.mjs";
import { assertHolds, RELEASES, TODAY } from "./sets.mjs";

/** The tolerances, which docs/development.md explains. */
const ROUNDING = 1e-6;
const SAME_START = 1e-3;
const FROM_A_LATTICE = 0.02;
const ANOTHER_GLASS = 0.25;

const engine = await api.createEngine({ threads: 1 });
after(() => engine.dispose());

/** Each particle is where it was, to `tolerance` times the largest value of its column. */
function assertClose(now, then, tolerance) {
  for (const [name, values] of Object.entries(then)) {
    const allowed = tolerance * Math.max(...values.map(Math.abs));
    assert.equal(now[name].length, values.length);
    const worst = Math.max(...values.map((value, at) => Math.abs(now[name][at] - value)));
    assert.ok(worst <= allowed, `${name} is off by ${worst}, where ${allowed} is allowed`);
  }
}

/** Read here, and not by the engine. */
function columnsOf(csv) {
  const [names, ...rows] = String(csv)
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, at) => [name, rows.map((row) => Math.fround(row[at]))]));
}

const pick = (object, names) => Object.fromEntries(names.split(" ").map((name) => [name, object[name]]));

for (const { version, path, bytes, json } of RELEASES) {
  const expected = json("expected.json");
  const written = columnsOf(bytes("run.csv"));

  test(`${version}: a CSV holds its particles`, async () => {
    const sim = await api.openFile(engine, bytes("run.csv"), { box: expected.snapshot.box });
    assertClose(await sim.particles(), pick(written, "x y z vx vy vz m u"), 0);
  });

  test(`${version}: a tipsy file holds its particles, and its .param its settings`, async () => {
    const sim = await api.openFile(engine, bytes("run.tipsy"), { param: bytes("run.param") });
    const particles = await sim.particles();
    assertClose(particles, pick(written, "x y z vx vy vz m"), 0);
    // It is stored as a temperature.
    assertClose(particles, pick(written, "u"), ROUNDING);
    assertHolds(await sim.status(), pick(expected.snapshot, "box time"));
    assertHolds((await sim.report()).config, expected.snapshot.config, ROUNDING);
  });

  if (existsSync(path("stored/run.hdf5")))
    test(`${version}: an HDF5 file holds its particles, its box and its time`, async () => {
      const sim = await api.openFile(engine, bytes("run.hdf5"));
      assertClose(await sim.particles(), pick(written, "x y z vx vy vz m u"), ROUNDING);
      assertHolds(await sim.status(), pick(expected.snapshot, "box time"));
    });

  for (const [name, then] of Object.entries(expected.checkpoints)) {
    test(`${version}: ${name} opens whole, says where it is from, and goes on`, async () => {
      const sim = await api.openFile(engine, bytes(name));
      const report = await sim.report();
      assertHolds(report, then.report);
      assert.equal(
        report.file.notes.some((note) => note.includes(version) && note.includes("bit for bit")),
        report.version !== version,
      );
      if (then.digests) assertHolds(digests(await sim.particles()), then.digests);
      else assertClose(glimpse(await sim.particles()), then.glimpse, SAME_START);
      await sim.runUntil(then.later.time);
      assertClose(glimpse(await sim.particles()), then.later.glimpse, SAME_START);
    });
  }

  test(`${version}: a kernel keeps its shape and its self-weights`, async () => {
    for (const [name, measures] of Object.entries(expected.kernels)) {
      const inspection = await api.inspectKernel(engine, json(name));
      const { version: _format, ...kernel } = json(name);
      assertHolds(inspection.kernel, kernel, 1e-14);
      assertHolds(inspection, measures, 1e-9);
    }
  });

  test(`${version}: every config is still allowed, and a report's runs to the same physics`, async () => {
    for (const config of json("configs.json")) assertHolds(await engine.resolve(config), config);
    for (const { config, time, particles, selfWeight, metrics } of json("reports.json")) {
      const sim = await engine.create(config);
      await sim.runUntil(time);
      const report = await sim.report();
      assertHolds(report, { config, time, particles, selfWeight });
      const { energy, densityMean, l1 } = metrics;
      assertHolds(report.metrics, { energy, densityMean, ...(l1 && { l1 }) }, FROM_A_LATTICE, config.problem);
    }
  });

  test(`${version}: a finished search keeps its winner, and an unfinished one goes on`, async () => {
    const { version: _format, notes: _notes, ...finished } = json("finished.search.json");
    const opened = await api.optimiseKernel(engine, json("finished.search.json"));
    assertHolds(opened, finished, 1e-9);
    assert.deepEqual(opened.madeBy, [
      { version, runs: finished.evaluations.length + finished.checks.length },
    ]);
    assert.equal(opened.notes.join().includes(`Glassbox ${version} made`), version !== TODAY);
    const { settings, evaluations } = json("unfinished.search.json");
    const stop = new AbortController();
    let resumed;
    const onProgress = (report) => {
      resumed = report;
      if (report.evaluations.length > evaluations.length) stop.abort();
    };
    const going = api.optimiseKernel(engine, json("unfinished.search.json"), {
      onProgress,
      signal: stop.signal,
    });
    await assert.rejects(going, { name: "AbortError" });
    assertHolds(resumed.settings, settings);
    assertHolds(resumed.evaluations.slice(0, evaluations.length), evaluations);
    const makers = resumed.madeBy.flatMap((stint) => Array(stint.runs).fill(stint.version));
    assert.deepEqual(makers.slice(evaluations.length - 1, evaluations.length + 1), [version, TODAY]);
  });

  // Sweeps came with 0.3.0.
  if (existsSync(path("stored/sweep.json")))
    test(`${version}: a sweep opens with its rows and slopes`, async () => {
      const results = json("sweep.json");
      assertHolds(await api.reviewSweep(engine, { results }), pick(results, "options rows slopes"));
    });

  const results = json("results.json");
  const ids = results.cells.map(({ id }) => id);

  test(`${version}: study results are shown, exported and run again`, async () => {
    const studies = await api.reviewStudies(engine, { results, studies: ids });
    assert.ok(studies.length > 0 && studies.every(({ cellsLeft }) => cellsLeft === 0));
    assertHolds(
      await api.reproduce(engine, { results, studies: ids }),
      pick(results, "version size seed cells"),
    );
    const [table] = await api.exportResults(engine, results);
    for (const { fingerprint } of results.cells) assert.ok(table.text.includes(fingerprint));

    const cell = results.cells.find(({ task }) => task === "measure");
    let again;
    const onCell = (outcome) => {
      again = outcome;
    };
    const { identical, summary } = await api.rerunResults(engine, { ...results, cells: [cell] }, { onCell });
    assert.ok(identical || summary.includes(`from Glassbox ${version}`), summary);
    assertHolds(again.values, pick(cell.values, "densityError e1"), ANOTHER_GLASS);
  });

  test(`${version}: the command shows study results, and adds to them only with the same arithmetic`, (t) => {
    const cwd = scratchFolder(t);
    const reproduce = (...words) => spawnSync(COMMAND, ["reproduce", ...words], { cwd, encoding: "utf8" });
    copyFileSync(path("stored/results.json"), join(cwd, "old.json"));
    for (const words of [
      ["--merge", "old.json", "--out", "new.json"],
      [...ids, "--out", "old.json"],
    ]) {
      const { stdout, stderr, status } = reproduce(...words, "--json");
      assert.equal(status, 0, stderr);
      assertHolds(JSON.parse(stdout), pick(results, "version size seed cells"));
      assert.equal(stderr.includes(`run by Glassbox ${version}`), version !== TODAY);
    }
    const { status, stderr } = reproduce("glass/gdsph/C6/32", "--out", "old.json");
    const kept = JSON.parse(readFileSync(join(cwd, "old.json")));
    const earlier = kept.cells.filter(({ id }) => ids.includes(id));
    assertHolds(earlier, results.cells);
    assert.ok(earlier.every((cell) => (cell.version ?? kept.version) === version));
    // The paper's scheme has had the same bits since 0.2.0.
    if (version === "0.1.0") assert.match(stderr, /cannot join.*another file/);
    else assert.deepEqual([status, kept.version, kept.cells.length], [0, TODAY, ids.length + 1], stderr);
  });
}
