import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import {
  createEngine,
  createGlass,
  describeColumns,
  exportFiles,
  exportKernel,
  exportNotes,
  openFile,
} from "../../dist/lib/glassbox.js";
import { COMMAND, PYTHON, scratchFolder } from "../support/paths.mjs";

const engine = await createEngine({ threads: 1 });
after(() => engine.dispose());

async function smallRun(time) {
  const sim = await engine.create({ problem: "kh", nx: 8, neighbours: 32, start: "lattice" });
  await sim.runUntil(time);
  return sim;
}

async function saveInto(folder, sim, name) {
  for (const file of await exportFiles(sim, name)) writeFileSync(join(folder, file.name), file.bytes);
}

/** Runs a script in `folder`, and gives the JSON that it ends by printing. */
function python(name, folder) {
  const script = fileURLToPath(new URL(name, import.meta.url));
  const output = execFileSync(PYTHON, [script], { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 26 });
  return JSON.parse(output.trim().split("\n").at(-1));
}

test("HDF5 opens in every form that h5py writes, or is refused with its cause", async (t) => {
  const folder = scratchFolder(t);
  const written = python("write_hdf5.py", folder);
  const open = (name) => openFile(engine, readFileSync(join(folder, `${name}.hdf5`)));
  for (const name of ["plain", "swift", "gadget", "heaped", "latest", "lzf"]) {
    const sim = await open(name);
    const [particles, { file, time, config }] = [await sim.particles(), await sim.report()];
    for (const [field, values] of Object.entries(written)) {
      assert.deepEqual(particles[field], Float32Array.from(values), `${field} in ${name}`);
    }
    assert.deepEqual([time, config.box], [0.5, [2, 2, 2]]);
    assert.match(file.notes[0], /Skipped 3 particles of PartType1/);
  }
  const refusals = {
    filter: /filter 32015 \(Zstandard\).*h5repack/,
    chunk: /would unpack past the limit/,
    count: /10000000000 gas particles, past the limit/,
    virtual: /in other files/,
    checksum: /damaged.*fletcher32/,
  };
  for (const [name, message] of Object.entries(refusals)) {
    await assert.rejects(open(name), { kind: "input", message });
  }
});

test("columns are described, mapped and reported", async () => {
  const text = "a,b,c\n0.25,0,0.5\n0,0.25,0.125\n";
  const meanings = (columns) => columns.map(({ meaning }) => meaning).join();
  await assert.rejects(openFile(engine, text, { box: 2 }), { message: /option "columns"/ });
  assert.equal(meanings(await describeColumns(engine, text, { columns: { b: "m" } })), "-,m,-");
  const sim = await openFile(engine, text, { box: 2, columns: ["z", "y", "x"] });
  assert.deepEqual([...(await sim.particles()).x], [0.5, 0.125]);
  assert.equal(meanings((await sim.report()).columns), "z,y,x");
  assert.match((await exportNotes(sim, "hdf5")).join(), /SWIFT lacks this run's kernel/);
});

test("pynbody, Sarracen and h5py read our exports with the right values", async (t) => {
  const [folder, sim] = [scratchFolder(t), await smallRun(0.125)];
  for (const name of ["snap.tipsy", "snap.csv", "snap.hdf5"]) await saveInto(folder, sim, name);
  const { seen, recipe, times, dimensions } = python("read_exports.py", folder);

  const ours = await sim.particles();
  for (const [reader, { T, ...fields }] of Object.entries(seen)) {
    for (const [name, values] of Object.entries(fields)) {
      assert.deepEqual(Float32Array.from(values), ours[name], `${name} in ${reader}`);
    }
    // With no units in the .param, u = 1.5 T.
    if (T)
      assert.ok(
        ours.u.every((u, at) => Math.abs((1.5 * T[at]) / u - 1) < 1e-6),
        `T in ${reader}`,
      );
  }
  assert.ok(ours.u.every((u, at) => Math.abs(recipe.energy[at] / u - 1) < 1e-6));
  assert.deepEqual(Float32Array.from(recipe.box), Float32Array.from((await sim.status()).box));
  assert.deepEqual({ times, dimensions }, { times: [0.125, 0.125, 0.125], dimensions: [3, 3, 3] });
});

test("checkpoints pass between wasm and the command, bit for bit", async (t) => {
  const folder = scratchFolder(t);
  await saveInto(folder, await smallRun(0.1), "a.checkpoint");
  execFileSync(COMMAND, ["resume", "a.checkpoint", "--until", "0.25", "--out", "b.checkpoint"], {
    cwd: folder,
  });
  const resumed = await openFile(engine, readFileSync(join(folder, "b.checkpoint")));
  await resumed.runUntil(0.5);
  assert.equal((await resumed.report()).fingerprint, (await (await smallRun(0.5)).report()).fingerprint);
});

test("a file may come as text, bytes or a Blob", async () => {
  const sim = await smallRun(0.05);
  const [{ bytes }] = await exportFiles(sim, "anything", "csv");
  const [tipsy, , param] = await exportFiles(sim, "a.tipsy");
  const { box } = await sim.status();
  const inside = Buffer.concat([Buffer.from("junk"), bytes]).subarray(4);
  const forms = [
    ...[new TextDecoder().decode(bytes), bytes.buffer, inside, new Blob([bytes])].map((file) => [
      file,
      { box },
    ]),
    [tipsy.bytes, { param: param.bytes }],
  ];
  for (const [file, options] of forms) {
    const opened = await openFile(engine, file, options);
    assert.deepEqual((await opened.particles()).vy, (await sim.particles()).vy);
    await opened.dispose();
  }
});

test("a glass follows a table, and a file relaxes", async () => {
  const table = Buffer.from("\ufeffy;rho\r\n-0,5;1\r\n0;2\r\n0,5;1\r\n", "utf16le");
  const stages = new Set();
  const onProgress = ({ stage }) => stages.add(stage);
  const glass = await createGlass(
    engine,
    { target: { table }, particles: 600, box: [0.4, 1, 0.4] },
    { onProgress },
  );
  const { y, rho } = await glass.particles();
  assert.ok(rho.every((density, at) => Math.abs(density / (2 - 2 * Math.abs(y[at])) - 1) < 0.15));
  assert.ok(stages.has("ready"));

  const [scattered] = await exportFiles(
    await engine.create({ problem: "glass", nx: 7, start: "random" }),
    "a.csv",
  );
  const error = async (relax) =>
    (await (await openFile(engine, scattered.bytes, { box: 1, relax })).metrics()).densityError;
  assert.ok((await error(true)) < 0.1 * (await error(false)));
});

test("refusals name their cause, and what was open stays open", async () => {
  const sim = await smallRun(0.05);
  const before = (await sim.report()).fingerprint;
  const [tipsy] = await exportFiles(sim, "a.tipsy");
  const refusals = [
    [() => openFile(engine, tipsy.bytes), "config", /box is needed/],
    [() => openFile(engine, tipsy.bytes.subarray(0, 1000), { box: 1 }), "input", /truncated at row 21/],
    [() => openFile(engine, "x,y,z\n0,0,0\n0,NaN,0", { box: 1 }), "input", /row 3: y/],
    [() => openFile(engine, 7), "input", /must be a Blob/],
    [() => createGlass(engine, { target: "1 + globalThis.x" }), "config", /character 5/],
    [() => createGlass(engine, { target: "x" }), "config", /zero at x = 0/],
    [() => exportFiles(sim, "a.fits"), "config", /\.tipsy/],
  ];
  for (const [call, kind, message] of refusals) await assert.rejects(call, { kind, message });
  assert.equal((await sim.report()).fingerprint, before);
});

test("an exported Python kernel takes NumPy arrays, and gives what it gives for single numbers", async (t) => {
  const folder = scratchFolder(t);
  const kernel = { name: "mix", blend: { O64: 1, M5: 1, BUH: 1, CM04: 1, S5: 1, Gaussian: 1 } };
  const selfWeights = {
    gdsph: [
      [32, 0.8],
      [64, 0.9],
    ],
  };
  const { fileName, code } = await exportKernel(engine, { ...kernel, selfWeights }, "python", {
    calibrate: false,
  });
  writeFileSync(join(folder, fileName), code);
  const script = `import json, numpy, kernel_mix as k
r, h = numpy.linspace(0, 3, 31), numpy.array([[0.5], [1.0]])
for f in k.value, k.derivative, k.derivative_h:
    numpy.testing.assert_allclose(f(r, h), [[f(float(a), b) for a in r] for b in (0.5, 1.0)], atol=1e-12)
fine = numpy.linspace(0, 3, 3001)
print(json.dumps([(4e-3 * numpy.pi * fine**2 * k.value(fine, 1)).sum(), *k.self_weight_gdsph([16, 48, 99])]))`;
  const printed = execFileSync(PYTHON, ["-W", "error", "-c", script], { cwd: folder, encoding: "utf8" });
  assert.deepEqual(
    JSON.parse(printed).map((value) => value.toFixed(5)),
    ["1.00000", "0.80000", "0.85000", "0.90000"],
  );
});
