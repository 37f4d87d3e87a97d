// What the lessons say, against what their own figures do. course.slow.mjs has the slow checks, and more seeds.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createEngine } from "../../dist/lib/glassbox.js";
import { holdCheck, reachableConfigs } from "../support/lesson-runs.mjs";
import { LESSONS, rangeOf, readLesson } from "../support/lessons.mjs";
import { ROOT } from "../support/paths.mjs";

for (const { name, checks } of LESSONS)
  for (const check of checks.filter(({ slow }) => !slow))
    test(`${name}: ${check.title}`, (t) => t.diagnostic(String(holdCheck(check))));

test("every lesson asks a question, and its answer is checked", () => {
  for (const { name, questions, checks } of LESSONS.filter(({ name }) => name !== "index")) {
    assert.equal(questions.length, 1, name);
    assert.ok(
      checks.some(({ question }) => question === questions[0]),
      name,
    );
  }
});

test("the engine accepts every stop of every slider", async (t) => {
  const engine = await createEngine({ threads: 1 });
  t.after(() => engine.dispose());
  const sims = LESSONS.flatMap(({ figures }) => figures).filter(({ tag }) => tag === "sim");
  assert.ok(sims.length > LESSONS.length);
  for (const config of sims.flatMap(reachableConfigs)) await engine.resolve(config);
});

test("the last lesson's table has the paper's errors, as the vortex study holds them", () => {
  const read = (path) => readFileSync(join(ROOT, path), "utf8");
  const study = read("src/engine/study/studies/gresho.rs");
  const gdsphRowOf = (name) =>
    JSON.parse(new RegExp(`const ${name}: .*?=\\s*\\[(\\[.*?\\])`, "s").exec(study)[1]);
  const changes = gdsphRowOf("CHANGE");
  const rows = gdsphRowOf("C2_L1").map(
    (error, at) => `| ${32 << at} | ${error.toFixed(4)} | ${Math.round(-100 * changes[at])}% |`,
  );
  assert.deepEqual(read("www/course/choosing.md").match(/^\| \d.*/gm), rows);
});

test("the checks read their numbers from the words, and see planted faults", () => {
  assert.deepEqual(["under 4%", "over half", "1 to 3", "about −2", "3"].map(rangeOf), [
    [-Infinity, 0.04],
    [0.5, Infinity],
    [1, 3],
    [-2.3, -1.7],
    [2.5, 3.5],
  ]);
  const figure =
    '<glassbox-sim problem="glass" dimensions="2" nx="8" start="lattice" selfweight="1"></glassbox-sim>';
  const hold = (words, check) =>
    holdCheck(readLesson("planted", `${figure}\n\n${words}\n\n<!-- ${check} -->`).checks[0]);
  hold("It is about 1.", 'check "about 1": run().densityMean');
  assert.throws(() => hold("It is about 2.", 'check "about 2": run().densityMean'), /is not between/);
  assert.throws(() => hold("It is about 2.", 'check "about 1": run().densityMean'), /does not say/);
  assert.throws(() => hold("It is under 2.", 'check "under 2": run().noSuchMeasure'), /is not between/);
  assert.throws(() => hold("It is.", "check: run({ nx: 9 }).densityMean > 0"), /No control sets nx/);
  assert.throws(() => hold("It is.", "chek: true"), /is not a check/);
});
