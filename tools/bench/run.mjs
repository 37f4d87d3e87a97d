// ./build.sh bench: times the engine natively and in both browsers, and any other code in the same sitting.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { answers } from "./answers.mjs";
import { inTurn, mapValues, round, show, spread, updates } from "./figures.mjs";
import { HOSTS, withHost } from "./hosts.mjs";
import { small } from "./small-runs.mjs";
import { blast, YARDSTICK, yardstick } from "./yardstick.mjs";

const USAGE = `Usage: ./build.sh bench [options] [part ...]     (default: all)

  yardstick           the paper's Gresho run to t = 1 on each host, with the time in each pass
  blast               the 3D blast at nx 48 on each host, with individual time steps and with one for all
  small               what the opening vortex gains from threads, and the cost of its update beside a 3D one
  ratios              the cost of an update for other kernels, methods, viscosities, sizes and thread counts
  physics             the cost of an update with standard SPH or walls, over that of the same run without
  answers             the vortex's error against seconds, for the paper's scheme and ours, in 3D and 2D
  memory              the peak memory for each particle (natively, on Linux only)
  page                how soon the opening view draws and moves, and its frame rate

  --host NAME         ${HOSTS.join(", ")}; may be repeated (default: all; small, ratios, physics and answers use chromium)
  --peer NAME=COMMAND a shell command to time beside the yardstick or the blast; may be repeated
  --baseline FOLDER   a built checkout of another version, to time beside those, or the small run
  --courant N         also run the yardstick or the blast with this Courant number
  --point NAME=S,L1   a peer's seconds and error, for the chart of answers; may be repeated
  --chart FILE.svg    draw that chart
  --threads N         default: all cores
  --rounds N          how often each run is timed, in turn with the others (default: 5)
  --json FILE         also write every figure there`;

/** Short runs from a tiled glass, each of about a million updates or more. */
const SHORT = { ...YARDSTICK, start: "tiled" };
const FLAT = { dimensions: 2, neighbours: 24 };
const RATIOS = [
  { name: "the yardstick again" },
  { name: "one thread", threads: 1 },
  // These share nothing, so they show what the machine itself gains from its cores.
  { name: "one run on each thread", threads: 1, atOnce: true },
  { name: "ISPH", config: { method: "isph" } },
  ...["switch", "reconstructed"].map((viscosity) => ({
    name: viscosity,
    config: { viscosity },
    until: 0.03,
  })),
  ...["O64", "OI32", "C8", "CM04", "M6", "S5"].map((kernel) => ({ name: kernel, config: { kernel } })),
  { name: "density rule", config: { smoothing: "density" } },
  { name: "KH at 8:1", config: { problem: "kh", contrast: 8, nx: 40 }, until: 0.05 },
  { name: "ten times the particles", config: { nx: 203 }, until: 0.0075 },
];

/** Each case is timed between two runs of the yardstick, so that a slow spell of the machine falls on both. */
async function ratios({ host: [name] = ["chromium"], threads: allThreads, rounds }) {
  const found = Object.fromEntries(RATIOS.map(({ name }) => [name, []]));
  await withHost(name, async ({ time }) => {
    const cost = async ({ config, until = 0.045, threads = allThreads, atOnce } = {}) => {
      const start = (_, copy) => time({ ...SHORT, ...config }, until, threads, copy);
      const runs = await Promise.all(Array.from({ length: atOnce ? allThreads : 1 }, start));
      return 1 / runs.reduce((rate, run) => rate + updates(run) / run.report.seconds.run, 0);
    };
    let before = await cost();
    for (let turn = 0; turn < rounds; turn++) {
      for (const compared of RATIOS) {
        const [own, after] = [await cost(compared), await cost()];
        found[compared.name].push((2 * own) / (before + after));
        before = after;
      }
    }
  });
  return show(`An update's cost over the yardstick's, in ${name}`, mapValues(found, spread));
}

const SHEAR = { problem: "formula", vx: "0.3*sin(2*pi*y)" };
/** Each is a run, the key that is added to it, and the time that it runs to. */
const ADDITIONS = {
  "standard SPH, 3D": [{ ...SHORT, smoothing: "density" }, { method: "sph" }, 0.1],
  "standard SPH, 2D": [{ ...SHORT, ...FLAT, nx: 192, smoothing: "density" }, { method: "sph" }, 0.05],
  "six walls, 13,824 particles in 3D": [{ ...SHEAR, nx: 24 }, { boundary: "wall" }, 1],
  "four walls, 4,096 particles in 2D": [{ ...SHEAR, dimensions: 2, nx: 64 }, { boundary: "wall" }, 1.5],
  "four walls, 1,024 particles in 2D": [{ ...SHEAR, dimensions: 2, nx: 32 }, { boundary: "wall" }, 8],
};

async function physics({ host: [name] = ["chromium"], threads, rounds }) {
  const found = await withHost(name, ({ time }) =>
    inTurn(rounds, ADDITIONS, async ([config, added, until]) => {
      const [without, within] = [
        await time(config, until, threads),
        await time({ ...config, ...added }, until, threads),
      ].map((run) => run.report.seconds.run / updates(run));
      return within / without;
    }),
  );
  return show(`An update's cost over the plain run's, in ${name}`, mapValues(found, spread));
}

async function memory({ host = HOSTS, threads }) {
  const bytesEach =
    (config) =>
    async ({ time, peakBytes }) => {
      const { report } = await time({ ...SHORT, nx: 203, ...config }, 0.0075, threads);
      return round((await peakBytes()) / report.particles);
    };
  const rows = {};
  for (const name of host) {
    rows[name] = {};
    for (const config of [
      { method: "gdsph" },
      { method: "isph" },
      { method: "isph", viscosity: "reconstructed" },
    ]) {
      rows[name][Object.values(config).join(", ")] = await withHost(name, bytesEach(config));
    }
  }
  return show("Peak bytes a particle, report included", rows);
}

function page() {
  const script = fileURLToPath(new URL("page.mjs", import.meta.url));
  const { stdout } = spawnSync(process.execPath, [script], { stdio: ["ignore", "pipe", "inherit"] });
  return show("The opening view", JSON.parse(stdout).median);
}

const PARTS = { yardstick, blast, small, ratios, physics, answers, memory, page };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    host: { type: "string", multiple: true },
    peer: { type: "string", multiple: true },
    baseline: { type: "string" },
    courant: { type: "string" },
    point: { type: "string", multiple: true },
    chart: { type: "string" },
    threads: { type: "string", default: String(availableParallelism()) },
    rounds: { type: "string", default: "5" },
    json: { type: "string" },
    help: { type: "boolean" },
  },
});
const options = { ...values, threads: Number(values.threads), rounds: Number(values.rounds) };
const understood =
  positionals.every((part) => Object.hasOwn(PARTS, part)) &&
  (values.host ?? []).every((host) => HOSTS.includes(host)) &&
  [options.threads, options.rounds].every((count) => Number.isInteger(count) && count > 0);
if (values.help || !understood) {
  console.log(USAGE);
  process.exit(understood ? 0 : 2);
}

const results = { processor: cpus()[0]?.model, threads: options.threads };
console.log(results.processor);
for (const part of positionals.length ? positionals : Object.keys(PARTS)) {
  results[part] = await PARTS[part](options);
}
if (values.json) writeFileSync(values.json, `${JSON.stringify(results, null, 2)}\n`);
