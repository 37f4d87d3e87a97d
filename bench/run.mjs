// ./build.sh bench: times the engine natively and in both browsers, and any other code in the same sitting.

import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { HOSTS, withHost } from "./hosts.mjs";
import { median } from "./median.mjs";

const USAGE = `Usage: ./build.sh bench [options] [yardstick] [ratios] [memory] [page]     (default: all four)

  yardstick           the paper's Gresho run to t = 1 on each host, with the time in each pass
  ratios              the cost of an update for other kernels, methods, sizes and thread counts
  memory              the peak memory for each particle (natively, on Linux only)
  page                how soon the opening view draws and moves, and its frame rate

  --host NAME         ${HOSTS.join(", ")}; may be repeated (default: all; ratios use chromium)
  --peer NAME=COMMAND a shell command to time beside the yardstick; may be repeated
  --threads N         default: all cores
  --rounds N          how often each run of ours is timed; the median counts (default: 5)
  --json FILE         also write every figure there`;

const YARDSTICK = { nx: 64, method: "gdsph", kernel: "C2", neighbours: 64, smoothing: "nearest" };
/** Short runs from a tiled glass, each of about a million updates or more. */
const SHORT = { ...YARDSTICK, start: "tiled" };
const RATIOS = [
  { name: "the yardstick again" },
  { name: "one thread", threads: 1 },
  // These share nothing, so they show what the machine itself gains from its cores.
  { name: "one run on each thread", threads: 1, atOnce: true },
  { name: "ISPH", config: { method: "isph" } },
  ...["O64", "OI32", "C8", "CM04", "M6", "S5"].map((kernel) => ({ name: kernel, config: { kernel } })),
  { name: "density rule", config: { smoothing: "density" } },
  { name: "KH at 8:1", config: { problem: "kh", contrast: 8, nx: 40 }, until: 0.05 },
  { name: "ten times the particles", config: { nx: 203 }, until: 0.0075 },
];

const round = (value) => Number(value.toPrecision(3));
const updates = ({ report }) => report.particles * report.steps;
const nanoseconds = (seconds, run) => Math.round((1e9 * seconds) / updates(run));

function show(title, rows) {
  console.log(`\n${title}`);
  console.table(rows);
  return rows;
}

function timePeer(peer) {
  const [name, command] = peer.split(/=(.*)/s);
  if (!command) throw new Error(`--peer takes NAME=COMMAND, not "${peer}".`);
  const start = performance.now();
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) throw new Error(`The peer ${name} failed with status ${status}.`);
  return [name, (performance.now() - start) / 1000];
}

/** The run whose time is the median of `rounds`, each on a new host so that it relaxes its own glass. */
async function typicalRun(name, threads, rounds) {
  const runs = [];
  while (runs.length < rounds) runs.push(await withHost(name, ({ time }) => time(YARDSTICK, 1, threads)));
  const times = runs.map(({ report }) => report.seconds);
  return { ...median(runs, ({ report }) => report.seconds.run), times };
}

async function yardstick({ host = HOSTS, peer = [], threads, rounds }) {
  const peers = peer.map(timePeer);
  const runs = Object.fromEntries(peers.map(([name, seconds]) => [name, { "run s": round(seconds) }]));
  const passes = {};
  for (const name of host) {
    const run = await typicalRun(name, threads, rounds);
    const { seconds, metrics, fingerprint } = run.report;
    const { serial, ...timings } = run.timings;
    runs[name] = {
      "run s": round(seconds.run),
      "all rounds": run.times.map(({ run }) => round(run)).join(" "),
      "glass / run": round(median(run.times.map(({ setup, run }) => setup / run))),
      "M updates/s": round(updates(run) / seconds.run / 1e6),
      L1: round(metrics.l1),
      drift: round(metrics.energyDrift),
      fingerprint,
      ...Object.fromEntries(peers.map(([peer, time]) => [`× ${peer}`, round(time / seconds.run)])),
    };
    passes[name] = {
      ...Object.fromEntries(Object.entries(timings).map(([pass, time]) => [pass, nanoseconds(time, run)])),
      "serial %": round((100 * serial) / seconds.run),
    };
  }
  return { runs: show(`The yardstick on ${threads} threads`, runs), passes: show("ns an update", passes) };
}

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
  const row = ([name, all]) => [
    name,
    { median: round(median(all)), least: round(Math.min(...all)), most: round(Math.max(...all)) },
  ];
  return show(
    `An update's cost over the yardstick's, in ${name}`,
    Object.fromEntries(Object.entries(found).map(row)),
  );
}

async function memory({ host = HOSTS, threads }) {
  const bytesEach =
    (method) =>
    async ({ time, peakBytes }) => {
      const { report } = await time({ ...SHORT, nx: 203, method }, 0.0075, threads);
      return round((await peakBytes()) / report.particles);
    };
  const rows = {};
  for (const name of host) {
    rows[name] = {};
    for (const method of ["gdsph", "isph"]) rows[name][method] = await withHost(name, bytesEach(method));
  }
  return show("Peak bytes a particle, report included", rows);
}

function page() {
  const script = fileURLToPath(new URL("page.mjs", import.meta.url));
  const { stdout } = spawnSync(process.execPath, [script], { stdio: ["ignore", "pipe", "inherit"] });
  return show("The opening view", JSON.parse(stdout).median);
}

const PARTS = { yardstick, ratios, memory, page };
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    host: { type: "string", multiple: true },
    peer: { type: "string", multiple: true },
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
