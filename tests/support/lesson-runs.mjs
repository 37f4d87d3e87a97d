// Holds a lesson's checks against the native command, which gives the same bits as the figures do.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { COMMAND } from "./paths.mjs";
import { importSource } from "./source.mjs";

const { readOptions, readSetup } = await importSource("www/element/attributes.ts");
const { configsOf } = await importSource("www/player/setup.ts");

const outputs = new Map();

/** What the command prints, and the text of the file `gas.csv` if it writes one. Each command is run once. */
function command(...words) {
  if (!outputs.has(String(words))) {
    const cwd = mkdtempSync(join(tmpdir(), "glassbox-"));
    try {
      const printed = execFileSync(COMMAND, [...words, "--json"], { cwd, stdio: "pipe", maxBuffer: 1e8 });
      const csv = words.includes("gas.csv") && readFileSync(join(cwd, "gas.csv"), "utf8");
      outputs.set(String(words), { ...JSON.parse(printed), csv });
    } finally {
      rmSync(cwd, { recursive: true });
    }
  }
  return outputs.get(String(words));
}

const flagsOf = ({ problem, ...keys }) => [
  problem,
  "--threads=1",
  ...Object.entries(keys)
    .flatMap(([key, value]) => (value === undefined ? [] : `--${key}=${value}`))
    .sort(),
];

function particlesOf(csv) {
  const [names, ...rows] = csv
    .trim()
    .split("\n")
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(names.map((name, at) => [name, Number(row[at])])));
}

/** The configs of a simulation's figure, as it opens and at each stop of each slider. */
export function reachableConfigs(figure) {
  const { first, changes } = readSetup(figure);
  const slid = readOptions(figure).sliders.flatMap(({ key, place, stops }) =>
    stops.map((stop) =>
      place === 0
        ? { first: { ...first, [key]: stop }, changes }
        : { first, changes: { ...changes, [key]: stop } },
    ),
  );
  return [{ first, changes }, ...slid].flatMap(configsOf);
}

function simScope(figure, seed) {
  const { sliders, until, controls } = readOptions(figure);
  const configs = configsOf(readSetup(figure));
  const runAt =
    (place) =>
    (changes = {}) => {
      // A claim must be one that the reader can see for themselves.
      for (const [key, value] of Object.entries(changes)) {
        const slid = sliders.some(
          (one) => one.key === key && one.place <= place && one.stops.includes(String(value)),
        );
        assert.ok(
          slid || controls.includes({ until: "time", pushes: "stir" }[key]),
          `No control sets ${key} to ${value}.`,
        );
      }
      const config = { ...configs[place], until, seed, ...changes };
      const { metrics, steps, csv } = command("run", ...flagsOf(config), "--out", "gas.csv");
      return {
        ...metrics,
        steps,
        get gas() {
          return particlesOf(csv);
        },
      };
    };
  const stops = sliders[0]?.stops.map((stop) => (Number.isNaN(Number(stop)) ? stop : Number(stop)));
  return { run: runAt(0), second: runAt(1), stops };
}

function sweepScope(figure, seed) {
  const { vary, ...keys } = readSetup(figure).first;
  const varied = [...new URLSearchParams(vary)].map(([key, values]) => `--vary=${key}=${values}`);
  const results = () =>
    command(
      "sweep",
      ...flagsOf({ ...keys, until: figure.getAttribute("until") ?? undefined, seed }),
      ...varied,
    );
  const having =
    (wanted = {}) =>
    ({ keys }) =>
      Object.entries(wanted).every(([key, value]) => keys[key] === value);
  return {
    row: (wanted) => results().rows.find(having(wanted)).mean,
    slope: (wanted) => results().slopes.find(having(wanted)).slope[figure.getAttribute("measure")],
  };
}

function kernelsScope(figure) {
  return {
    kernel: (name) => command("kernel", "inspect", name, `--dimensions=${figure.getAttribute("dimensions")}`),
  };
}

const HELPERS = {
  mean: (gas, name) => gas.reduce((sum, particle) => sum + particle[name], 0) / gas.length,
  span: (gas, name) => Math.max(...gas.map((one) => one[name])) - Math.min(...gas.map((one) => one[name])),
  /** Where the straight line between two values of `f` meets zero. They must lie on either side of it. */
  crossing(f, from, to) {
    const [first, last] = [f(from), f(to)];
    assert.ok(first * last < 0, `${first} at ${from} and ${last} at ${to} have no zero between them.`);
    return from + ((to - from) * first) / (first - last);
  },
};

/**
 * The names that an expression may use. Under a simulation, `run(changes)` and `second(changes)` give the measures at its
 * end, with its `steps` and its particles as `gas`, and `stops` lists its slider's values. Under a sweep, `row(keys)` gives
 * a row's means and `slope(keys)` the slope of its measure. Under kernels, `kernel(name)` inspects one.
 */
function scopeOf(figure, seed) {
  return {
    ...HELPERS,
    ...{ sim: simScope, sweep: sweepScope, kernels: kernelsScope }[figure.tag](figure, seed),
  };
}

/** Throws unless the check holds, and otherwise returns its values. */
export function holdCheck({ expression, range, figure }, seed = 1) {
  const scope = scopeOf(figure, seed);
  const values = [
    new Function(...Object.keys(scope), `return ${expression}`)(...Object.values(scope)),
  ].flat();
  assert.ok(values.length > 0, "The expression has no values.");
  for (const value of values) {
    if (range)
      assert.ok(value >= range[0] && value <= range[1], `${values} is not between ${range.join(" and ")}.`);
    else assert.equal(value, true);
  }
  return values;
}
