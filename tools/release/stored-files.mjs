// One small example of each kind of file, made by a release, with what that release finds in it.

import { digests, glimpse } from "../../tests/releases/programs/particles.mjs";

const SMALL = { nx: 8, depth: 4, neighbours: 32 };
/** How much further each checkpoint is run: a few steps. */
const ONWARD = 0.1;

const json = (value) => `${JSON.stringify(value)}\n`;

async function describeRun(sim, { exact }) {
  const { config, particles, steps, time, selfWeight } = await sim.report();
  const now = await sim.particles();
  await sim.runUntil(time + ONWARD);
  return {
    report: { config, particles, steps, time, selfWeight },
    ...(exact ? { digests: digests(now) } : { glimpse: glimpse(now) }),
    later: { time: time + ONWARD, glimpse: glimpse(await sim.particles()) },
  };
}

async function runs(api, engine, kernel, files) {
  const save = async (sim, name) => {
    for (const file of await api.exportFiles(sim, name)) files[file.name] = file.bytes;
  };
  const vortex = await engine.create({
    problem: "gresho",
    ...SMALL,
    kernel: "O32",
    alpha: 0.5,
    diffusion: 0.05,
  });
  await vortex.step(5);
  for (const name of ["run.csv", "run.tipsy", "run.hdf5", "run.checkpoint"]) await save(vortex, name);
  const { box } = await vortex.status();

  const imported = await api.openFile(engine, files["run.tipsy"], { param: files["run.param"] });
  const { config, time } = await imported.report();
  await imported.step(2);
  await save(imported, "from-a-file.checkpoint");

  const options = { method: "isph", smoothing: "density", kernel, start: "tiled", seed: 7 };
  const layers = await engine.create({ problem: "kh", ...SMALL, ...options });
  await layers.runUntil(0.05);
  await save(layers, "between-steps.checkpoint");

  const flat = await engine.create({ problem: "gresho", dimensions: 2, nx: 16, viscosity: "switch" });
  await flat.push(0.2, 0, 0.5, 0, 0.2);
  await flat.step(5);
  await save(flat, "flat-and-pushed.checkpoint");
  return {
    snapshot: { box, time, config },
    checkpoints: {
      "run.checkpoint": await describeRun(vortex, { exact: true }),
      "from-a-file.checkpoint": await describeRun(imported, { exact: true }),
      "between-steps.checkpoint": await describeRun(layers, { exact: false }),
      "flat-and-pushed.checkpoint": await describeRun(flat, { exact: true }),
    },
  };
}

async function kernels(api, engine, files) {
  const blend = await api.calibrateKernel(
    engine,
    { name: "Mélange", blend: { C2: 0.7, C4: 0.3 } },
    { neighbours: [32] },
  );
  const found = {};
  for (const [name, kernel] of [
    ["blend.kernel.json", blend],
    ["flat.kernel.json", await api.calibrateKernel(engine, blend, { dimensions: 2, neighbours: [20] })],
    ["polynomial.kernel.json", await api.fitKernel(engine, "M4")],
  ]) {
    files[name] = json(kernel);
    const { sigma, width } = await api.inspectKernel(engine, kernel);
    found[name] = { sigma, width };
  }
  return found;
}

async function searches(api, engine, files) {
  const onProgress = (report) => {
    if (report.stage === "searching") files["unfinished.search.json"] = json(report);
  };
  const finished = await api.optimiseKernel(
    engine,
    { neighbours: 20, nx: 6, evaluations: 16, seed: 3 },
    { onProgress },
  );
  files["finished.search.json"] = json(finished);
}

/** The cheapest cell of each kind of task. */
async function results(api, engine, listCells) {
  const cheapest = new Map(
    listCells()
      .reverse()
      .map(({ task, id }) => [task, id]),
  );
  return api.reproduce(engine, { studies: [...cheapest.values()], size: "quick" });
}

/** Each key at each of its limits, and each kind of target, with the value that it is read as. */
async function configs(engine) {
  const { keys } = await engine.catalogue();
  const limits = keys.flatMap(({ name, min, max, choices = [], problems }) =>
    [min ?? [], max ?? [], choices].flat().map((value) => ({ problem: problems[0], [name]: value })),
  );
  const targets = [
    "sphere",
    "1 + 0.5 * sin(2 * pi * x)",
    { table: "r rho\n0 2\n1 1\n" },
    { picture: { width: 2, height: 1, shades: [0, 255] } },
  ];
  const given = [...limits, ...targets.map((target) => ({ problem: "glass", target }))];
  const accepted = [];
  for (const config of given) {
    const resolved = await engine.resolve(config).catch(() => undefined);
    if (resolved) accepted.push(Object.fromEntries(Object.keys(config).map((key) => [key, resolved[key]])));
  }
  return accepted;
}

/** A report of each problem, whose config can be run again. */
async function reports(engine) {
  const all = [];
  const papers = ["gresho", "kh", "kh-mcnally", "sod"].map((problem) => ({ problem, ...SMALL }));
  const ours = [
    { problem: "gresho", dimensions: 2, nx: 16, method: "isph", viscosity: "reconstructed" },
    { problem: "sod", dimensions: 2, nx: 16, viscosity: "switch" },
  ];
  for (const config of [...papers, ...ours]) {
    const sim = await engine.create({ ...config, kernel: "C2", start: "lattice" });
    await sim.runUntil(0.1);
    all.push(await sim.report());
  }
  return all;
}

/** `api` is the release's library. `listCells` gives its studies' quick cells, the cheapest first. */
export async function storedFiles(api, listCells) {
  const engine = await api.createEngine({ threads: 1 });
  const files = {};
  const expected = { kernels: await kernels(api, engine, files) };
  Object.assign(expected, await runs(api, engine, JSON.parse(files["blend.kernel.json"]), files));
  await searches(api, engine, files);
  files["results.json"] = json(await results(api, engine, listCells));
  const swept = { config: { dimensions: 2 }, vary: { nx: [8, 12] }, seeds: 2, until: 0.01 };
  files["sweep.json"] = json(await api.sweep(engine, swept));
  files["configs.json"] = json(await configs(engine));
  files["reports.json"] = json(await reports(engine));
  await engine.dispose();
  return { ...files, "expected.json": json(expected) };
}
