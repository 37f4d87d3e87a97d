// The paper's printed numbers, at its own size.

import assert from "node:assert/strict";
import { test } from "node:test";
import { createEngine, reproduce } from "../../dist/lib/glassbox.js";

for (const [study, expected] of [
  ["self-weights", 12],
  ["glass/gdsph/C2/32,64", 6],
  ["gresho", 24],
]) {
  test(`${study} agrees with the paper`, async (t) => {
    const engine = await createEngine();
    t.after(() => engine.dispose());
    const checks = (await reproduce(engine, { studies: [study] })).checks.filter(
      ({ tolerance }) => tolerance,
    );
    assert.equal(checks.length, expected);
    const disagreements = checks.filter(({ verdict }) => verdict !== "agrees");
    assert.deepEqual(
      disagreements.map(({ label, shown }) => `${label}: ${shown.join(", ")}`),
      [],
    );
  });
}
