// Plays the page's experiments, and holds each to the words of its note.

import assert from "node:assert/strict";
import { after, test } from "node:test";
import { createEngine } from "../../dist/lib/glassbox.js";
import { importSource } from "./source.mjs";

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

export function assertWithin(value, low, high) {
  assert.ok(value >= low && value <= high, `${value} is not from ${low} to ${high}`);
  return value;
}

/**
 * `claims` has, for each experiment, checks named by the words that they check. Each is given the runs at their end,
 * that time, and `variant(keys)`, which plays the first run again with other keys. What it returns is printed. A check
 * runs at every level of detail whose note has its words.
 */
export async function testClaims(dimensions, claims, level = 0) {
  const { presets } = await importSource("www/app/run/presets.ts");
  const { noteAt } = await importSource("www/app/run/staging.ts");
  const { LEVEL_NAMES, sizeAt } = await importSource("www/app/run/detail.ts");
  const engine = await createEngine({ threads: 1 });
  after(() => engine.dispose());
  const { problems } = await engine.catalogue();
  for (const preset of presets) {
    const { setup, until } = preset[dimensions];
    const preview = problems.find(({ name }) => name === setup.first.problem).preview[dimensions];
    const standard = { ...preview, ...setup.first };
    const says = (level, words) => noteAt(preset[dimensions], level).includes(words);
    test(`${preset.id} in ${dimensions}D, ${LEVEL_NAMES[level]}`, async (t) => {
      const variant = async (keys) => {
        const sim = await engine.create({ ...standard, ...sizeAt(level, standard), ...keys });
        t.after(() => sim.dispose());
        await sim.seek(until ?? (await sim.status()).endTime);
        return sim;
      };
      const runs = [await variant({}), ...(setup.changes ? [await variant(setup.changes)] : [])];
      const { time: end } = await runs[0].status();
      const warnings = await Promise.all(runs.map(async (sim) => (await sim.report()).warning));
      for (const [words, check] of Object.entries(claims[preset.id])) {
        assert.ok(says(0, words) || says(1, words), `the note does not say “${words}”`);
        if (!says(level, words)) continue;
        await t.test(words, async (t) => {
          for (const sim of runs) await sim.seek(end);
          const found = await check({ runs, end, variant });
          if (found !== undefined) t.diagnostic(String(found));
        });
      }
      assert.deepEqual(warnings.filter(Boolean), []);
    });
  }
}
