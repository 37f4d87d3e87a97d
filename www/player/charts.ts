import type { Profile, Sample } from "../api/index.ts";
import type { PlotOptions, Series } from "../plot/index.ts";
import { capitalise } from "../ui/format.ts";
import { isProblemKey } from "./catalogue.ts";
import { type GlassRecord, measureIn, type Run } from "./run.ts";

const PROFILE_TITLES: Record<string, string> = {
  exact: "Against the exact answer",
  vphi: "Rotation profile",
  density: "Density",
  velocity: "Velocity",
  speed: "Speed",
  pressure: "Pressure",
  energy: "Internal energy",
};

const MEAN_BIN_WIDTH = 0.025;
const MEAN_MIN_COUNT = 2;

/** The plots against time or iteration. Any other name is a profile's. */
const HISTORIES = ["error", "growth", "kinetic", "angular", "glass", "conservation"];

/** "profile" stands for every profile that the problem has. */
export const PLOT_NAMES = ["profile", ...Object.keys(PROFILE_TITLES), ...HISTORIES];

export interface Chart {
  name: string;
  options: PlotOptions;
  series: Series[];
}

export interface ChartInput {
  runs: readonly Run[];
  titles: readonly string[];
  endTime: number;
  hideExact: boolean;
}

export function wantsProfiles(names: readonly string[]): boolean {
  return names.some((name) => !HISTORIES.includes(name));
}

/** For each run and profile, the least and the most that an exact solution which swings has reached so far. */
const swings = new WeakMap<Run, Record<string, number[]>>();

/** Holds the axis still around the exact solution, with room for the particles' scatter. */
function steadyRange({ name, exactY }: Profile, run: Run | undefined): { min?: number; max?: number } {
  if (!run || exactY.length === 0) return {};
  const values = [...exactY, ...(swings.get(run)?.[name] ?? [])];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (run.config.amplitude || name === "exact") swings.set(run, { ...swings.get(run), [name]: [low, high] });
  return low < high ? { min: low - 0.18 * (high - low), max: high + 0.22 * (high - low) } : {};
}

function exactSpan({ exactX }: Profile): { min?: number; max?: number } {
  return exactX.length > 0 ? { min: Math.min(...exactX), max: Math.max(...exactX) } : {};
}

/** A line through a cloud, which shows how two overlapping clouds differ. */
function binnedMean({ label, x, y, colour }: Series): Series {
  const bins: { x: number; y: number; count: number }[] = [];
  for (const [at, place] of Array.from(x).entries()) {
    const index = Math.floor(place / MEAN_BIN_WIDTH);
    const bin = bins[index] ?? { x: 0, y: 0, count: 0 };
    bins[index] = { x: bin.x + place, y: bin.y + (y[at] ?? 0), count: bin.count + 1 };
  }
  const filled = bins.filter(({ count }) => count >= MEAN_MIN_COUNT);
  const mean = (axis: "x" | "y"): number[] => filled.map((bin) => bin[axis] / bin.count);
  return { label: `${label} mean`, x: mean("x"), y: mean("y"), colour, inLegend: false };
}

function profileChart(name: string, { runs, titles, hideExact }: ChartInput): Chart[] {
  const profiles = runs.map((run) => run.profiles.find((profile) => profile.name === name));
  const [first, second] = profiles.filter((profile) => profile !== undefined);
  if (!first) return [];
  // A glass that is forming has only the generator's artificial pressure and motion.
  const shown = (place: number): boolean => name === "density" || Boolean(runs[place]?.ready);
  const clouds = profiles.flatMap((profile, colour): Series[] =>
    profile && shown(colour)
      ? [{ label: titles[colour] ?? "", x: profile.x, y: profile.y, style: "dots", colour }]
      : [],
  );
  const given = runs.some(({ problem }) => problem.relaxes || !problem.choosable) ? "Target" : "Exact";
  const means = name === "vphi" ? clouds.map(binnedMean) : [];
  const separate = second && !sameSetUp(runs);
  const exact = (separate ? [first, second] : [first]).map(
    ({ exactX, exactY }): Series => ({ label: given, x: exactX, y: exactY, colour: "ink" }),
  );
  const y = { label: first.yLabel.replace(/^v(.)$/u, "v_$1"), ...(!separate && steadyRange(first, runs[0])) };
  const options = {
    title: PROFILE_TITLES[name] ?? capitalise(name),
    x: { label: first.xLabel, ...exactSpan(first) },
    y,
  };
  return [
    {
      name,
      options,
      series: [
        ...clouds,
        ...(hideExact || runs.some((run) => run.stirred) || first.exactX.length === 0 ? [] : exact),
        ...means,
      ],
    },
  ];
}

/** Whether the runs have the same exact solution, ignoring that their times may differ by part of a step. */
function sameSetUp(runs: readonly Run[]): boolean {
  const matters = (key: string): boolean =>
    ["problem", "dimensions", "gamma"].includes(key) || isProblemKey(key);
  const setUps = runs.map(({ config }) => JSON.stringify(config, Object.keys(config).filter(matters)));
  return new Set(setUps).size === 1;
}

type Curve<T> = [label: string, value: (record: T, first: T) => number | null | undefined];

/** A series for each curve of each run. With one run the curves differ in colour; with two, in dash. */
function curves<T>(
  records: T[][],
  titles: readonly string[],
  x: (record: T) => number,
  ...wanted: Curve<T>[]
): Series[] {
  const alone = records.length === 1;
  return records.flatMap((entries, at) =>
    wanted.map(([label, value], place) => ({
      inLegend: !alone || wanted.length > 1,
      label: wanted.length === 1 ? (titles[at] ?? "") : alone ? label : `${titles[at]}: ${label}`,
      x: entries.map(x),
      y: entries.map((entry) => value(entry, entries[0] ?? entry) ?? Number.NaN),
      colour: alone ? place : at,
      style: alone ? "line" : ((["line", "dashed", "dotted"] as const)[place] ?? "line"),
    })),
  );
}

function timeChart(
  name: string,
  input: ChartInput,
  title: string,
  y: PlotOptions["y"],
  ...wanted: Curve<Sample>[]
): Chart[] {
  const records = input.runs.map((run) => run.history.entries);
  const max = Math.max(input.endTime, ...input.runs.map((run) => run.status.time));
  const series = curves(records, input.titles, (sample) => sample.time, ...wanted);
  // After the time is dragged back, the part of the plot that lies ahead is shaded.
  const [from, to] = [input.runs[0]?.status.time ?? 0, input.runs[0]?.furthest ?? 0];
  const bands = from < to ? [{ from, to, colour: "muted" as const }] : [];
  return [{ name, options: { title, x: { label: "time t", min: 0, max }, y, bands }, series }];
}

/** The problem's main measure against time, beside the curve that it is expected to follow. */
function traceChart(input: ChartInput): Chart[] {
  const run = input.runs.find(({ problem }) => problem.trace);
  const trace = run?.problem.trace;
  if (!trace) return [];
  const y = { label: trace.label.toLowerCase(), log: trace.logarithmic };
  const made = timeChart("growth", input, trace.label, y, ["", (at) => measureIn(at, trace.measure)]);
  const { entries } = run.history;
  for (const { options } of made) options.x.max = Math.min(options.x.max ?? Infinity, run.traceEnd);
  if (trace.expected && !input.hideExact) {
    const expected = entries.map((at) => measureIn(at, "expected") ?? Number.NaN);
    made[0]?.series.push({
      label: trace.expected,
      x: entries.map((at) => at.time),
      y: expected,
      colour: "ink",
    });
  }
  return made;
}

/** Walls, drag and outside forces all change the momentum. */
function keepsMomentum({ config, status }: Run): boolean {
  const forces = [config.ax, config.ay, config.az, config.drag];
  return !status.boundaries && forces.every((force) => Number(force ?? 0) === 0);
}

/** The drifts of whatever should be conserved. Where nothing should be, there is no plot. */
function conservationChart(input: ChartInput): Chart[] {
  const { runs } = input;
  const wanted: Curve<Sample>[] = [];
  if (runs.some(({ sample }) => !sample || sample.energyDrift !== undefined))
    wanted.push(["energy", (at) => Math.abs(at.energyDrift ?? Number.NaN)]);
  if (runs.every(keepsMomentum))
    wanted.push(["momentum", (at, first) => Math.abs(at.momentum - first.momentum)]);
  const [only, another] = wanted;
  const label = another ? "drift" : `drift in ${only?.[0]}`;
  return only ? timeChart("conservation", input, "Conservation", { label, log: true }, ...wanted) : [];
}

/** The axis spans a part in a thousand at least, so that rounding errors do not look like a drift. */
function angularChart(input: ChartInput): Chart[] {
  const values = input.runs.flatMap(({ history }) => history.entries.map((at) => at.angularMomentum));
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const room = Math.max(0.0005 * Math.max(-low, high), 0.1 * (high - low));
  const y = { label: "L_z", ...(room > 0 && { min: low - room, max: high + room }) };
  return timeChart("angular", input, "Angular momentum", y, ["", (at) => at.angularMomentum]);
}

function glassChart({ runs, titles }: ChartInput): Chart[] {
  const series = curves<GlassRecord>(
    runs.map((run) => run.glassHistory.entries),
    titles,
    (record) => record.iteration,
    ["density", (record) => record.densityError],
    ["E₀", (record) => record.e0],
    ["E₁", (record) => record.e1],
  );
  const options = {
    title: "Errors of the glass",
    x: { label: "iteration", min: 0 },
    y: { label: "error", log: true },
  };
  return [{ name: "glass", options, series }];
}

function chartsNamed(name: string, input: ChartInput): Chart[] {
  const { runs } = input;
  switch (name) {
    case "profile": {
      const found = runs.flatMap((run) => run.profiles.map((profile) => profile.name));
      const names = new Set([...Object.keys(PROFILE_TITLES), ...found]);
      return [...names].flatMap((profile) => profileChart(profile, input));
    }
    case "error":
      if (
        input.hideExact ||
        !runs.some(({ problem, history }) => problem.solved || history.entries[0]?.l1 !== undefined)
      )
        return [];
      return timeChart(name, input, "Error against the exact solution", { label: "L_1", min: 0 }, [
        "",
        (at) => at.l1,
      ]);
    case "growth":
      return traceChart(input);
    case "kinetic":
      return timeChart(name, input, "Kinetic energy", { label: "energy", min: 0 }, [
        "",
        (at) => at.kineticEnergy,
      ]);
    case "angular":
      return angularChart(input);
    case "glass":
      return glassChart(input);
    case "conservation":
      return conservationChart(input);
    default:
      return profileChart(name, input);
  }
}

/** The named plots' contents, leaving out those that the problem does not have. */
export function charts(names: readonly string[], input: ChartInput): Chart[] {
  return names.flatMap((name) => chartsNamed(name, input));
}
