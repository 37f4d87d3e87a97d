// Whole runs on each host, in turn with another version of Glassbox and with other codes.

import { spawnSync } from "node:child_process";
import { inTurn, mapValues, round, show, spread, updates } from "./figures.mjs";
import { HOSTS, withHost } from "./hosts.mjs";
import { median } from "./median.mjs";

export const YARDSTICK = { nx: 64, method: "gdsph", kernel: "C2", neighbours: 64, smoothing: "nearest" };

function timePeer(peer) {
  const [name, command] = peer.split(/=(.*)/s);
  if (!command) throw new Error(`--peer takes NAME=COMMAND, not "${peer}".`);
  const run = () => {
    const start = performance.now();
    const { status } = spawnSync(command, { shell: true, stdio: ["ignore", "ignore", "inherit"] });
    if (status !== 0) throw new Error(`The peer ${name} failed with status ${status}.`);
    return { report: { seconds: { run: (performance.now() - start) / 1000 } } };
  };
  return [name, run];
}

const BLAST = { problem: "sedov", nx: 48 };

export const yardstick = (options) => race("The yardstick", YARDSTICK, 1, {}, options);
export const blast = (options) => race("The blast", BLAST, 0.05, { timesteps: "individual" }, options);

/** With any `added` keys, it is run both with and without them. A baseline runs it only without. */
async function race(
  title,
  config,
  until,
  added,
  { host: hosts = HOSTS, peer = [], baseline, courant, threads, rounds },
) {
  // Each run has a new host, so that it relaxes its own glass.
  const timeOn = (host, keys, root) => () =>
    withHost(host, ({ time }) => time({ ...config, ...keys }, until, threads), root);
  const peers = Object.fromEntries(peer.map(timePeer));
  const cases = { ...peers };
  for (const host of hosts) {
    if (baseline) cases[`${host}, baseline`] = timeOn(host, {}, baseline);
    if (Object.keys(added).length > 0) cases[`${host}, plain`] = timeOn(host, {});
    cases[host] = timeOn(host, added);
    if (courant) cases[`${host}, courant ${courant}`] = timeOn(host, { ...added, courant: Number(courant) });
  }
  const found = await inTurn(rounds, cases, (run) => run());
  const seconds = mapValues(found, (runs) => runs.map(({ report }) => report.seconds.run));
  const gain = (name, other) => spread(seconds[name].map((own, turn) => seconds[other][turn] / own));
  const typical = (name) => median(found[name], ({ report }) => report.seconds.run);

  const row = (runs, name) => {
    if (name in peers) return { "run s": spread(seconds[name]) };
    const { metrics, fingerprint, steps } = typical(name).report;
    return {
      "run s": spread(seconds[name]),
      "glass / run": spread(runs.map(({ report }) => report.seconds.setup / report.seconds.run)),
      steps,
      L1: round(metrics.l1),
      drift: round(metrics.energyDrift),
      fingerprint,
      ...(`${name}, baseline` in found && { "× baseline": gain(name, `${name}, baseline`) }),
      ...(`${name}, plain` in found && { "× plain": gain(name, `${name}, plain`) }),
      ...Object.fromEntries(Object.keys(peers).map((other) => [`× ${other}`, gain(name, other)])),
    };
  };
  const passes = (name) => {
    const run = typical(name);
    const { serial, ...timings } = run.timings;
    const each = mapValues(timings, (time) => Math.round((1e9 * time) / updates(run)));
    return [name, { ...each, "serial %": round((100 * serial) / run.report.seconds.run) }];
  };
  const ours = Object.keys(found).filter((name) => !(name in peers));
  return {
    runs: show(`${title} on ${threads} threads`, mapValues(found, row)),
    passes: show("ns for each particle and step", Object.fromEntries(ours.map(passes))),
  };
}
