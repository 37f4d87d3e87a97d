import type { Outcome, StoredSweep, SweepResults, SweepRow, SweepSlope } from "../../api/index.ts";
import { Plot, type Series } from "../../plot/index.ts";
import { withMinusSign } from "../../ui/format.ts";
import { badge, type Child, field, fill, formatNumber, h, select, symbol, table } from "../../ui/index.ts";
import { measureLabel } from "../measures.ts";
import { keyLabel, valueLabel } from "./labels.ts";

/** A page of more rows than this is slow to draw, and nobody reads it. The CSV has them all. */
const MOST_ROWS = 300;
const MOST_DOUBTS = 4;
/** The keys whose plots have logarithmic axes, and a fitted slope. */
const SCALES = ["nx", "neighbours"];

/**
 * Shows a mean with its error. Both are rounded at the error's first digit, but the mean keeps between three and five
 * digits.
 */
export function withError(mean: number | undefined, error: number | undefined): string {
  if (mean === undefined || error === undefined) return formatNumber(mean);
  const place = (value: number): number => -Math.floor(Math.log10(Math.abs(value)));
  const decimals = Math.max(0, place(mean) + 2, Math.min(error ? place(error) : 0, place(mean) + 4));
  if (decimals > 7 || Math.abs(mean) >= 1e6) return `${formatNumber(mean)} ± ${formatNumber(error, 2)}`;
  return `${withMinusSign(mean.toFixed(decimals))} ± ${error.toFixed(decimals)}`;
}

function slopeText({ slope, error, doubtful }: SweepSlope, measure: string): string {
  const [value, its] = [slope[measure], error[measure]];
  if (value === undefined) return "–";
  return `${withMinusSign(value.toFixed(2))}${its === undefined ? "" : ` ± ${its.toFixed(2)}`}${doubtful ? " (doubtful)" : ""}`;
}

const nameOf = (keys: SweepRow["keys"], names: string[]): string =>
  names
    .map((name) => (typeof keys[name] === "number" ? `${name} ${keys[name]}` : valueLabel(name, keys[name])))
    .join(", ");

/** A mean of runs that failed or had warnings must not look like the others. */
const isDoubtful = ({ doubts }: SweepRow): boolean => doubts.length > 0;

/** A line for each combination of the other keys. */
function linesOf({ rows, varied, slopes }: SweepResults, across: string, measure: string): Series[] {
  const others = varied.filter((name) => name !== across);
  const lines = new Map<string, SweepRow[]>();
  for (const row of rows) {
    const name = nameOf(row.keys, others);
    lines.set(name, [...(lines.get(name) ?? []), row]);
  }
  const points = (line: SweepRow[]) => ({
    x: line.map(({ keys }) => Number(keys[across])),
    y: line.map(({ mean }) => mean[measure] ?? Number.NaN),
    error: line.map(({ error }) => error[measure] ?? Number.NaN),
  });
  const drawn = [...lines].map(([name, line], colour): Series => {
    const fit = slopes.find(({ against, keys }) => against === across && nameOf(keys, others) === name);
    const slope = fit?.slope[measure] !== undefined && `slope ${slopeText(fit, measure)}`;
    line.sort((one, other) => Number(one.keys[across]) - Number(other.keys[across]));
    return {
      label: [name, slope].filter(Boolean).join(": ") || "Mean",
      ...points(line),
      style: "marked",
      colour,
    };
  });
  const doubtful = rows.filter((row) => isDoubtful(row) && measure in row.mean);
  const marks: Series = {
    label: "Has an unstable or warned run",
    ...points(doubtful),
    style: "points",
    colour: "ink",
  };
  return doubtful.length > 0 ? [...drawn, marks] : drawn;
}

/** A bar from zero to a mean, with its error. `most` fills the width. */
export function errorBar(mean: number | undefined, error: number | undefined, most: number): HTMLElement {
  const share = (value = 0): string => (Math.abs(value) / most || 0).toFixed(4);
  const style = `--mean: ${share(mean)}; --error: ${share(error)}`;
  return h(
    "td",
    { class: "sweep-bar" },
    mean !== undefined && h("div", { style }, error !== undefined && h("i")),
  );
}

function runsOf({ runs, unstable, warned, runsLeft }: SweepRow): Child {
  return h(
    "span",
    { class: "sweep-badges" },
    runsLeft + unstable > 0 ? `${runs} of ${runs + unstable + runsLeft}` : runs,
    unstable > 0 && badge(`${unstable} unstable`, "error"),
    warned > 0 && badge(`${warned} warned`, "warning"),
  );
}

/** Finished runs, as the results of a sweep that asks for nothing. Any sweep that needs one of them takes it. */
export function storedRuns(version: string, finished: readonly Outcome[]): StoredSweep {
  const options = { config: {}, vary: [], seeds: 1 };
  return { format: "glassbox-sweep-results", formatVersion: 1, version, options, finished: [...finished] };
}

interface TableOptions {
  /** The reader has chosen another measure from the menu. */
  choose(measure: string): void;
  /** The address of a row's live run, where there is a page for one. */
  linkTo?(row: SweepRow): string;
  /** Whether the tables are folded away wherever there is a plot. */
  folded?: boolean;
}

/** A sweep's plot and table, for one measure at a time. */
export class TablePanel {
  readonly #menu = h("div", { class: "sweep-measure" });
  readonly #plot = new Plot({ title: "", x: { label: "" }, y: { label: "" }, height: 320 });
  readonly #tables = h("div", { class: "stack" });
  readonly #fold = h("details", {}, h("summary", {}, "The numbers"));
  readonly element: HTMLElement = h("div", { class: "stack" }, this.#menu, this.#plot.element, this.#fold);
  readonly #options: TableOptions;
  #listed = "";

  constructor(options: TableOptions) {
    this.#options = options;
  }

  /** A measure that is `fixed` has no menu, and no other stands in for it. */
  show(results: SweepResults, wanted: string, fixed = false): void {
    const { linkTo, folded } = this.#options;
    const { rows, varied, measures, slopes } = results;
    const measure = fixed || measures.includes(wanted) ? wanted : (measures[0] ?? "");
    const label = measure ? measureLabel(measure) : "Mean";
    this.#showMenu(fixed ? [] : measures, measure);
    const numeric = varied.filter((name) => rows.every(({ keys }) => typeof keys[name] === "number"));
    const across = numeric.find((name) => SCALES.includes(name)) ?? numeric[0];
    this.#plot.element.hidden = !(across && measure);
    if (across && measure) this.#draw(results, across, measure);
    this.#fold.hidden = !(folded && across && measure);
    const holder = this.#fold.hidden ? this.element : this.#fold;
    if (this.#tables.parentNode !== holder) holder.append(this.#tables);

    const most = Math.max(
      ...rows.map(({ mean, error }) => Math.abs(mean[measure] ?? 0) + (error[measure] ?? 0)),
    );
    const line = (row: SweepRow): Child[] => [
      ...varied.map((name) => valueLabel(name, row.keys[name])),
      runsOf(row),
      withError(row.mean[measure], row.error[measure]),
      // Keys that are not numbers have no axis, so the table draws their bars.
      ...(across ? [] : [errorBar(row.mean[measure], row.error[measure], most)]),
      ...(linkTo ? [h("a", { href: linkTo(row), title: "Open its first seed as a live run" }, "Watch")] : []),
    ];
    const unseen = (words: string) => h("span", { class: "visually-hidden" }, words);
    const head = [
      ...varied.map((name) => symbol(keyLabel(name))),
      "Runs",
      symbol(label),
      ...(across ? [] : [unseen("Bar")]),
      ...(linkTo ? [unseen("Live run")] : []),
    ];
    const fits = slopes.map((fit) => [
      symbol(keyLabel(fit.against)),
      nameOf(
        fit.keys,
        varied.filter((name) => name !== fit.against),
      ) || "all rows",
      slopeText(fit, measure),
    ]);
    fill(
      this.#tables,
      table("Means over the seeds", head, rows.slice(0, MOST_ROWS).map(line)),
      h(
        "p",
        { class: "muted small" },
        "Each number is a mean over the seeds, with its standard error.",
        rows.length > MOST_ROWS &&
          ` These are the first ${MOST_ROWS} of ${rows.length} rows, and the CSV has them all.`,
      ),
      fits.length > 0 && table("Fitted slopes", ["Power law in", "For", "Slope"], fits.slice(0, MOST_ROWS)),
    );
  }

  dispose(): void {
    this.#plot.dispose();
  }

  #draw(results: SweepResults, across: string, measure: string): void {
    const ticks = [...new Set(results.rows.map(({ keys }) => Number(keys[across])))];
    const log = SCALES.includes(across);
    const isPositive = results.rows.every(({ mean }) => (mean[measure] ?? 1) > 0);
    const label = measureLabel(measure);
    this.#plot.set(linesOf(results, across, measure), {
      title: `${label} against ${across}`.replaceAll("_", ""),
      x: { label: keyLabel(across), log, ...(ticks.length <= 8 && { ticks }) },
      y: { label, log: log && isPositive },
    });
  }

  /** The menu is rebuilt only when it changes, so that it stays open while runs finish. */
  #showMenu(measures: string[], measure: string): void {
    this.#menu.hidden = measures.length === 0;
    if (measures.join() !== this.#listed) {
      const choices = measures.map((name) => [name, measureLabel(name).replace("_", "")] as const);
      fill(this.#menu, field("Measure", select(choices, measure, this.#options.choose)));
    }
    this.#listed = measures.join();
    for (const menu of this.#menu.querySelectorAll("select")) menu.value = measure;
  }
}

/** The failures and warnings, each listed once with all the rows that had it. */
export function doubtsOf({ rows, varied }: SweepResults): string {
  const names = new Map<string, string[]>();
  for (const { keys, doubts } of rows)
    for (const doubt of doubts) names.set(doubt, [...(names.get(doubt) ?? []), nameOf(keys, varied)]);
  const lines = [...names].map(([doubt, where]) => {
    const more = where.length > MOST_DOUBTS ? `; and ${where.length - MOST_DOUBTS} more` : "";
    return `\n${[where.slice(0, MOST_DOUBTS).join("; ") + more, doubt].filter(Boolean).join(". ")}`;
  });
  return (
    lines.slice(0, MOST_DOUBTS).join("") + (lines.length > MOST_DOUBTS ? "\nThe CSV lists the rest." : "")
  );
}
