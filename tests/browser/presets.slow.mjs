// What the note of "Shock switch" says of its picture, which Node cannot draw.

import assert from "node:assert/strict";
import { test } from "node:test";
import { importSource } from "../support/source.mjs";
import { openLibrary, serve } from "./harness/index.mjs";

const { presetNamed } = await importSource("www/app/run/presets.ts");

/** In the page: how bright the picture of α is at the run's end, from 0 to 1, in rings about the centre. */
async function strengthIn(config, rings) {
  const engine = await glassbox.createEngine({ threads: 1 });
  const { preview } = (await engine.catalogue()).problems.find(({ name }) => name === config.problem);
  const sim = await engine.create({ ...preview[config.dimensions], ...config });
  await sim.seek((await sim.status()).endTime);
  const view = { width: 100, height: 100, style: "field", quantity: "viscosity", range: [0, 1] };
  const context = new OffscreenCanvas(100, 100).getContext("2d");
  context.drawImage((await sim.render({ ...view, colours: "inferno" })).image, 0, 0);
  await engine.dispose();
  const greens = context.getImageData(0, 0, 100, 100).data.filter((_, at) => at % 4 === 1);
  const radius = (at) => Math.hypot((at % 100) - 49.5, Math.floor(at / 100) - 49.5) / 100;
  return rings.map(([inner, outer]) => {
    const ring = greens.filter((_, at) => radius(at) >= inner && radius(at) < outer);
    return ring.reduce((sum, green) => sum + green, 0) / ring.length / 255;
  });
}

for (const [dimensions, words, bright, dark] of [
  [2, "stays off in the still gas", [0.33, 0.37], [0.5, 1]],
  [3, "on nearly to the corners", [0.4, 0.55], [0, 0.15]],
]) {
  test(`in ${dimensions}D the switch is as its note says: ${words}`, async (t) => {
    const { note, setup } = presetNamed("switch")[dimensions];
    const page = await openLibrary(t, await serve(t));
    const [on, off] = await page.evaluate(strengthIn, { ...setup.first, ...setup.changes }, [bright, dark]);
    assert.ok(on > 0.5 && off < 0.4, `${on} and ${off}`);
    assert.ok(note.includes(words));
  });
}
