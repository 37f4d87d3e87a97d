// Time to an answer: the Gresho vortex's error at t = 1 against the seconds that it took, glass included.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../tests/support/paths.mjs";
import { inTurn, mapValues, round, show, spread } from "./figures.mjs";
import { withHost } from "./hosts.mjs";
import { median } from "./median.mjs";

const PAPERS = { method: "isph" };
const OURS = { method: "isph", viscosity: "reconstructed", courant: 0.5 };
const FLAT = { dimensions: 2, kernel: "C2", neighbours: 30 };

/** Each is run once at each nx. The 2D errors are those of another problem, so they have colours of their own. */
const CURVES = [
  { label: "3D, the paper's scheme", colour: 0, config: PAPERS, sizes: [16, 24, 32, 48, 64] },
  { label: "3D, ours", colour: 1, config: OURS, sizes: [16, 24, 32, 48, 64] },
  {
    label: "2D, the paper's scheme",
    colour: 3,
    config: { ...PAPERS, ...FLAT },
    sizes: [32, 64, 128],
  },
  { label: "2D, ours", colour: 4, config: { ...OURS, ...FLAT }, sizes: [32, 64, 128] },
];

/** Two ways to the paper's best error at nx 64, which is 0.0204. */
const RACE = {
  "256 neighbours": { ...PAPERS, nx: 64, kernel: "OI256", neighbours: 256 },
  "our quickest": { ...OURS, nx: 37, kernel: "OI128", neighbours: 96 },
};

function peerSeries(point) {
  const [, label, seconds, error] = /^(.+)=(.+),(.+)$/.exec(point) ?? [];
  if (!(seconds > 0 && error > 0)) throw new Error(`--point takes NAME=SECONDS,L1, not "${point}".`);
  return { label, points: [[Number(seconds), Number(error)]], notes: [] };
}

export async function answers({ host: [host] = ["chromium"], point = [], chart, threads, rounds }) {
  const peers = point.map(peerSeries);
  // Each run has a new host, so that it relaxes its own glass.
  const answer = async (config) => {
    const { seconds, metrics } = (await withHost(host, ({ time }) => time(config, 1, threads))).report;
    return [seconds.setup + seconds.run, metrics.l1];
  };
  const series = [];
  for (const { config, sizes, ...curve } of CURVES) {
    const points = [];
    for (const nx of sizes) points.push(await answer({ ...config, nx }));
    series.push({ ...curve, points, notes: sizes.map(String) });
  }
  const race = await inTurn(rounds, RACE, answer);
  const [papers] = Object.values(race);
  series.push({
    label: "3D, the paper's best",
    colour: 2,
    points: [median(papers, ([seconds]) => seconds)],
    notes: ["64"],
  });

  if (chart) {
    const axes = {
      x: { label: "Seconds, glass included", log: true },
      y: { label: "L1 error at t = 1", log: true },
    };
    const input = JSON.stringify({ title: "Time to an answer", ...axes, series: [...series, ...peers] });
    writeFileSync(chart, execFileSync(join(ROOT, "target/release/glassbox"), ["chart"], { input }));
  }
  const rows = series.flatMap(({ label, points, notes }) =>
    points.map(([seconds, error], at) => ({
      label,
      nx: notes[at],
      seconds: round(seconds),
      L1: round(error),
    })),
  );
  const contender = (runs) => ({
    seconds: spread(runs.map(([seconds]) => seconds)),
    L1: round(runs[0][1]),
    "times as fast": spread(runs.map(([seconds], turn) => papers[turn][0] / seconds)),
  });
  return {
    curves: show(`Time to an answer, in ${host}`, rows),
    race: show("To the paper's best error", mapValues(race, contender)),
  };
}
