// Uses every function of the JavaScript API. Add to it for a release, and change nothing that is here.

import { shapeOf, valuesOf } from "./facts.mjs";

const SMALL = { nx: 8, depth: 4, neighbours: 32, kernel: "C2", start: "lattice" };
const FLAT = { dimensions: 2, nx: 12, neighbours: 20, kernel: "C2", start: "lattice" };
const OWN = { name: "Own", blend: { C2: 0.7, C4: 0.3 } };

/** Notes the shape of what each of an object's functions gives, under `label`. */
function watched(facts, label, object) {
  facts[label] = Object.keys(object).map((name) => `${name}:${typeof object[name]}`);
  const watch =
    (name) =>
    async (...values) => {
      const result = await object[name](...values);
      const subject = `${label}.${name}`;
      facts[subject] = [...new Set([...(facts[subject] ?? []), ...shapeOf(result)])];
      return result;
    };
  return new Proxy({}, { get: (_, name) => watch(name) });
}

async function catalogues(facts, engine) {
  const { keys, kernels } = await engine.catalogue();
  facts.kernels = kernels.map(({ name }) => name);
  for (const { name, choices = [], problems } of keys)
    facts[`key ${name}`] = [...choices, ...problems.map((problem) => `in ${problem}`)];
  for (const problem of keys.find(({ name }) => name === "problem").choices)
    facts[`defaults of ${problem}`] = valuesOf(await engine.resolve({ problem }));
}

async function simulations(facts, engine) {
  const onProgress = (status) => {
    facts["progress of a run"] = shapeOf(status);
  };
  const opened = await engine.open({ problem: "gresho", ...SMALL });
  const sim = watched(facts, "sim", opened);
  await sim.prepare({ signal: new AbortController().signal });
  await sim.step(2);
  await sim.advance({ budgetMs: 1, until: 1, stopAt: 1 });
  await sim.reset();
  await sim.runUntil(0.05, { onProgress });
  for (const name of ["status", "sample", "metrics", "report", "particles", "timings"]) await sim[name]();
  await sim.profiles(10);
  const failure = (call) =>
    call.then(
      () => [],
      ({ name, kind }) => valuesOf({ name, kind }),
    );
  facts["a bad config"] = await failure(engine.create({ nx: "many" }));
  facts["a cancelled run"] = await failure(sim.runUntil(1, { signal: AbortSignal.abort() }));
  await sim.dispose();
  facts["a disposed run"] = await failure(sim.status());
  for (const problem of ["kh", "kh-mcnally", "sod"]) {
    const other = await engine.create({ problem, ...SMALL });
    facts[`metrics of ${problem}`] = shapeOf(await other.metrics());
    facts[`profiles of ${problem}`] = (await other.profiles(1)).map(({ name }) => name);
  }
}

async function touch(facts, api, engine) {
  const opened = await engine.create({ problem: "sedov", ...FLAT, viscosity: "switch" });
  const sim = watched(facts, "sim", opened);
  await sim.push(0, 0, 0.5, 0, 0.2);
  await sim.step(2);
  await sim.seek(0);
  await sim.probe(await sim.nearest(0.2, 0));
  await sim.report();
  await sim.runUntil(0.002, { every: 0.001 });
  await sim.history();
  await api.exportNotes(opened, "hdf5");
  facts["files of an HDF5 export"] = (await api.exportFiles(opened, "blast.hdf5")).map(({ name }) => name);
  await api.describeColumns(engine, "a b\n0 1\n1 2\n", { columns: "r,rho", table: true });
}

async function files(facts, api, engine) {
  const small = { particles: 200, neighbours: 32, kernel: "C2", box: [1, 1, 1], stages: "local" };
  await api.createGlass(engine, { ...small, target: { table: "0 1\n1 1.1\n", along: "r" } });
  const picture = { width: 2, height: 1, shades: [0, 255] };
  const glass = await api.createGlass(engine, { ...small, target: { picture }, contrast: 1.1 });
  const [snapshot, ...beside] = await api.exportFiles(glass, "glass.tipsy");
  facts["files of a tipsy export"] = [snapshot, ...beside].map(({ name }) => name);
  const param = new Blob([beside.find(({ name }) => name.endsWith(".param")).bytes]);
  facts["report of a file"] = shapeOf(
    (await (await api.openFile(engine, snapshot.bytes, { param })).report()).file,
  );
  const [text] = await api.exportFiles(glass, "glass.txt", "csv");
  await api.openFile(
    engine,
    new TextDecoder().decode(text.bytes),
    { box: 1, relax: true, neighbours: 32 },
    {},
  );
}

async function kernelLab(facts, api, engine) {
  await api.inspectKernel(engine, OWN);
  await api.inspectKernel(engine, "M4", { dimensions: 2 });
  await api.fitKernel(engine, "M4");
  await api.calibrateKernel(engine, OWN, { method: "gdsph", neighbours: [16] });
  for (const language of ["c", "fortran", "python", "rust"])
    await api.exportKernel(engine, OWN, language, { calibrate: false });
  const settings = {
    objective: "glass",
    method: "gdsph",
    smoothing: "nearest",
    start: "C2",
    pool: ["C4", "WU2"],
  };
  const sizes = { neighbours: 16, nx: 5, checkNx: 5, evaluations: 2, seed: 2 };
  facts["settings of a search"] = valuesOf(
    (await api.optimiseKernel(engine, { ...settings, ...sizes })).settings,
  );
}

async function studies(facts, api, engine) {
  const reviews = await api.reviewStudies(engine, { size: "paper", all: false, seed: 1 });
  for (const { name, cells } of reviews) facts[`study ${name}`] = cells.map(({ id }) => id);
  const listeners = {
    onCell(cell) {
      facts["a finished cell"] = shapeOf(cell);
    },
    onProgress({ cell, cellFraction, done, total, fraction }) {
      facts["progress of a study"] = shapeOf({ cell, cellFraction, done, total, fraction });
    },
  };
  const results = await api.reproduce(engine, {
    studies: ["glass/gdsph/C2/32"],
    size: "quick",
    ...listeners,
  });
  await api.rerunResults(engine, JSON.stringify(results));
  facts["files of results"] = (await api.exportResults(engine, results)).map(({ name }) => name);

  await api.reviewSweep(engine, { switchFrom: "phantom" });
  const small = { config: { dimensions: 2 }, vary: { nx: [8, 12] }, seeds: 2, until: 0.01 };
  await api.exportSweep(engine, await api.sweep(engine, small));
}

/** `library` is the module, dist/lib/glassbox.js. */
export async function apiFacts(library) {
  const facts = {};
  const api = watched(facts, "library", library);
  const engine = await api.createEngine({ threads: 1, lite: false });
  const watchedEngine = watched(facts, "engine", engine);
  try {
    await catalogues(facts, watchedEngine);
    await simulations(facts, watchedEngine);
    for (const part of [touch, files, kernelLab, studies]) await part(facts, api, engine);
  } finally {
    await watchedEngine.dispose();
  }
  return facts;
}

/** The functions that this program never called. `render` needs a browser, so page.mjs calls it. */
export function unusedCalls(facts) {
  const functions = (label) =>
    facts[label]
      .flatMap((fact) => /^([a-z]\w*):function$/.exec(fact)?.[1] ?? [])
      .map((name) => `${label}.${name}`);
  return ["library", "engine", "sim"]
    .flatMap(functions)
    .filter((name) => !facts[name] && name !== "sim.render");
}
