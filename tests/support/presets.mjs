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
 * that time, and `variant(keys)`, which plays the first run again with other keys. What it returns is printed.
 */
export async function testClaims(dimensions, claims) {
  const { presets } = await importSource("www/app/run/presets.ts");
  const engine = await createEngine({ threads: 1 });
  after(() => engine.dispose());
  const { problems } = await engine.catalogue();
  for (const preset of presets) {
    const { note, setup, until } = preset[dimensions];
    const preview = problems.find(({ name }) => name === setup.first.problem).preview[dimensions];
    test(`${preset.id} in ${dimensions}D`, async (t) => {
      const variant = async (keys) => {
        const sim = await engine.create({ ...preview, ...setup.first, ...keys });
        t.after(() => sim.dispose());
        await sim.seek(until ?? (await sim.status()).endTime);
        return sim;
      };
      const runs = [await variant({}), ...(setup.changes ? [await variant(setup.changes)] : [])];
      const { time: end } = await runs[0].status();
      for (const sim of runs) assert.equal((await sim.report()).warning, undefined);
      for (const [words, check] of Object.entries(claims[preset.id])) {
        await t.test(words, async (t) => {
          for (const sim of runs) await sim.seek(end);
          const found = await check({ runs, end, variant });
          if (found !== undefined) t.diagnostic(String(found));
          assert.ok(note.includes(words), "the note does not say so");
        });
      }
    });
  }
}
