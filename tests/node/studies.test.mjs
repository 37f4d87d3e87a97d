// The studies through the JavaScript API, and their files in the hands of the command.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { crc32, inflateSync } from "node:zlib";
import {
  createEngine,
  exportResults,
  reproduce,
  rerunResults,
  reviewStudies,
} from "../../dist/lib/glassbox.js";
import { COMMAND, scratchFolder } from "../support/paths.mjs";

const engine = await createEngine({ threads: 2 });
after(() => engine.dispose());

const THREE = { studies: ["glass/gdsph/C2,C4/32", "self-weights/isph/M5/16"], size: "quick" };
const native = (...words) =>
  execFileSync(COMMAND, ["reproduce", ...words], { encoding: "utf8", stdio: "pipe" });

test("a review gives the published numbers and an estimate before anything runs", async () => {
  const studies = await reviewStudies(engine);
  assert.equal(studies.length, 7);
  assert.ok(
    studies.every(({ cells, cellsLeft, secondsLeft }) => cellsLeft === cells.length && secondsLeft > 0),
  );
  const check = studies[1].checks.find(({ label }) => label === "GDSPH, 64 neighbours, L1 of C2");
  assert.deepEqual([check.published, check.ours, check.verdict], [0.0957342, undefined, "pending"]);
});

test("a cancelled study goes on from its finished cells, and the command gets the same bits", async (t) => {
  const stop = new AbortController();
  let kept;
  const onCell = (_, results) => {
    kept = JSON.stringify(results);
    stop.abort();
  };
  await assert.rejects(reproduce(engine, { ...THREE, onCell, signal: stop.signal }), { name: "AbortError" });

  const ran = [];
  const results = await reproduce(engine, { ...THREE, results: kept, onCell: ({ id }) => ran.push(id) });
  assert.deepEqual([ran.length, results.cells.length], [2, 3]);
  const file = join(scratchFolder(t), "results.json");
  writeFileSync(file, JSON.stringify(results));
  assert.match(native("--rerun", file), /The bits match in 3 of 3 cells/);
});

test("the command's file reruns here, unless it is damaged", async (t) => {
  const text = native("sod/gdsph/C2", "--size", "quick", "--out", join(scratchFolder(t), "r.json"), "--json");
  assert.equal((await rerunResults(engine, text)).identical, true);
  const names = (await exportResults(engine, text)).map(({ name }) => name);
  assert.deepEqual(names, ["cells.csv", "sod-velocity-gdsph.svg", "sod-noise-behind-the-shock.svg"]);
  await assert.rejects(rerunResults(engine, text.slice(0, -50)), { kind: "input", message: /cut short/ });
  await assert.rejects(
    rerunResults(engine, text.replace('"fingerprint"', '"finger"')),
    /cells\[0\]: missing field `fingerprint`/,
  );
  await assert.rejects(reproduce(engine, { studies: ["sdo"] }), { kind: "config", message: /"sod"/ });
});

test("a cell's pictures are sound PNG files that show the dense band", async () => {
  const [{ cells }] = await reviewStudies(engine, { studies: ["kh"], size: "quick" });
  // Another version's cell is run as its file sets it up, and this one takes a moment.
  const cell = { ...cells[0], until: 0.01, values: { e0: 0 }, fingerprint: "0".repeat(16), seconds: 0 };
  const file = {
    format: "glassbox-results",
    formatVersion: 1,
    version: "0",
    size: "quick",
    seed: 1,
    cells: [cell],
  };
  let png;
  const onCell = ({ pictures }) => {
    png = Buffer.from(pictures[0], "base64");
  };
  assert.match((await rerunResults(engine, file, { onCell })).summary, /differ .* from Glassbox 0,/);

  const chunks = {};
  for (let start = 8, end; start < png.length; start = end + 4) {
    end = start + 8 + png.readUInt32BE(start);
    assert.equal(png.readUInt32BE(end), crc32(png.subarray(start + 4, end)));
    chunks[png.toString("ascii", start + 4, start + 8)] = png.subarray(start + 8, end);
  }
  const [lines, side] = [inflateSync(chunks.IDAT), chunks.IHDR.readUInt32BE(0)];
  assert.equal(lines.length, side * (side + 1));
  const green = (row) => chunks.PLTE[3 * lines[row * (side + 1) + 1] + 1];
  assert.ok(green(side / 2) > green(0) + 100);
});

test("an engine that could not have threads shares the cells with another, to the same bits", async (t) => {
  const single = await createEngine({ threads: 2, threadsWasmUrl: "missing.wasm" });
  t.after(() => single.dispose());
  assert.equal(single.threads, 1);
  let most = 0;
  const onProgress = ({ running, total }) => {
    assert.equal(total, 3);
    most = Math.max(most, running.length);
  };
  const results = await reproduce(single, { ...THREE, onProgress });
  assert.equal(most, 2);
  const timeless = ({ cells }) => cells.map(({ seconds: _, ...cell }) => cell);
  assert.deepEqual(timeless(results), timeless(await reproduce(engine, THREE)));
  assert.equal((await rerunResults(single, results)).summary, "The bits match in 3 of 3 cells.");

  const onCell = () => assert.fail("the listener's own fault");
  await assert.rejects(reproduce(single, { ...THREE, onCell }), /the listener's own fault/);
});

test("a cell can be watched as it runs", async () => {
  const seen = [];
  const cell = "plane/gdsph/C2/16";
  await reproduce(engine, { studies: [cell], onGlimpse: (glimpse) => seen.push(glimpse) });
  assert.ok(seen.length > 0 && seen.every((glimpse) => glimpse.cell === cell));
  const { width, height, pixels } = seen[0];
  assert.equal(pixels.length, 4 * width * height);
  assert.ok(new Set(new Uint32Array(pixels.buffer)).size > 1);
});

test("only the paper's viscosity gets verdicts, and our own study is marked", async () => {
  const [gresho] = await reviewStudies(engine, { studies: ["gresho"], viscosity: "switch" });
  assert.deepEqual([gresho.checks, gresho.cells[0].config.viscosity, gresho.ours], [[], "switch", false]);
  const [ours] = await reviewStudies(engine, { studies: ["dissipation"] });
  assert.deepEqual([ours.checks, ours.cells.length, ours.ours], [[], 36, true]);
  await assert.rejects(reproduce(engine, { dimensions: 2 }), { kind: "config", message: /studies are 3D/ });
});
