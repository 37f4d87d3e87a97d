// The sizes that the Glass view chooses.

import assert from "node:assert/strict";
import { test } from "node:test";
import { createEngine, createGlass, exportNotes } from "../../dist/lib/glassbox.js";
import { importSource } from "../support/source.mjs";

const { suitedSize } = await importSource("www/app/glass/size.ts");

test("the Glass view's default is thick enough for SWIFT", async (t) => {
  const engine = await createEngine({ threads: 1 });
  t.after(() => engine.dispose());
  const isTooThin = async (size) => {
    // The local stage alone gives kernels of the same widths, in half the time.
    const glass = await createGlass(engine, { target: "slab", stages: "local", ...size });
    return (await exportNotes(glass, "hdf5")).some((note) => note.includes("too thin for SWIFT"));
  };
  assert.equal(await isTooThin(suitedSize("slab", 3)), false);
  assert.equal(await isTooThin({ box: [1, 1, 0.12], particles: 500 }), true);
});
