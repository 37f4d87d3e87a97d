// Sweeps through the JavaScript API, and their files in the hands of the command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { createEngine, exportSweep, reviewSweep, sweep } from "../../dist/lib/glassbox.js";
import { COMMAND, scratchFolder } from "../support/paths.mjs";

const engine = await createEngine({ threads: 2 });
after(() => engine.dispose());

const SMALL = { config: { dimensions: 2 }, vary: { nx: [12, 16], kernel: "C2, O64" }, seeds: 2, until: 0.05 };

test("a cancelled sweep goes on from its finished runs, and the command gets the same table", async (t) => {
  const before = await reviewSweep(engine, SMALL);
  assert.deepEqual([before.varied, before.runsLeft, before.secondsLeft > 0], [["nx", "kernel"], 8, true]);
  const stop = new AbortController();
  let kept;
  const keep = (_, soFar) => {
    kept ??= JSON.stringify(soFar);
    stop.abort();
  };
  await assert.rejects(sweep(engine, { ...SMALL, onRun: keep, signal: stop.signal }), { name: "AbortError" });

  const made = [];
  const results = await sweep(engine, { results: kept, onRun: ({ id }) => made.push(id) });
  assert.deepEqual([made.length, results.runsLeft], [7, 0]);
  const cwd = scratchFolder(t);
  const native = (line) =>
    JSON.parse(execFileSync(COMMAND, ["sweep", "--json", ...line.split(" ")], { cwd, stdio: "pipe" }));
  const fresh = native(
    "--dimensions 2 --vary nx=12,16 --vary kernel=C2,O64 --seeds 2 --until 0.05 --csv table.csv",
  );
  assert.deepEqual([results.rows, results.slopes], [fresh.rows, fresh.slopes]);
  assert.equal(await exportSweep(engine, results), readFileSync(join(cwd, "table.csv"), "utf8"));
  writeFileSync(join(cwd, "script.json"), JSON.stringify(results));
  assert.deepEqual(native("--merge script.json").rows, fresh.rows);
});

test("small runs go side by side", async () => {
  let most = 0;
  const onProgress = ({ running }) => {
    most = Math.max(most, running.length);
  };
  await sweep(engine, { config: { dimensions: 2, nx: 32 }, seeds: 4, onProgress });
  assert.equal(most, 2);
});

test("an absurd, mistaken or damaged sweep is refused with its cause", async () => {
  const stored = await reviewSweep(engine, SMALL);
  for (const [options, refusal] of [
    [{ until: 1e9 }, { kind: "config", message: /limit is 48 hours/ }],
    [{ vary: { nx: 16 } }, { key: "nx", message: /a list of values/ }],
    [{ vary: { gravity: [1] } }, { code: "unknown-key" }],
    [{ sedes: 2 }, { message: /"seeds"/ }],
    [{ results: { ...stored, formatVersion: 2 } }, { kind: "input", message: /in format 2/ }],
    [{ results: { ...stored, finished: [{ id: "1/1" }] } }, { message: /finished\[0\]: missing field/ }],
  ])
    await assert.rejects(sweep(engine, options), refusal);
});

test("a typed formula stays text in the CSV", async () => {
  const options = { config: { problem: "formula", dimensions: 2 }, vary: { vx: "-y, if(x<0,1,0)" } };
  const [, first, second] = (await exportSweep(engine, await reviewSweep(engine, options))).split("\n");
  assert.ok(first.startsWith("'-y,0,") && second.startsWith('"if(x<0,1,0)",0,'), `${first} ${second}`);
});
