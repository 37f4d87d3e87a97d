import { inspectKernel, type KernelInput, type SearchReport } from "../../api/index.ts";
import { KernelCurves } from "../../player/kernels/curves.ts";
import type { Dimensions } from "../../player/kernels/dimensions.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { Plot, type Series } from "../../plot/index.ts";
import { coalesced } from "../../ui/coalesced.ts";
import { fill, formatChange, formatNumber, h, panel, progress, readouts, setText } from "../../ui/index.ts";

const COEFFICIENT = { min: -3.2, max: 3.2 };
const UNCHANGED: [number, number] = [1, 1];
const ABOUT_FOLDS =
  "Each round mixes two kernels from the pool, A and B, into the blend so far: W becomes b (a W + (1 − a) A) + " +
  "(1 − b) B. A small population of points (a, b) evolves towards the lowest cost. Each point that is tried is a " +
  "kernel, which gets its own self-weight and glass before it is scored.";

function costSeries({ evaluations }: SearchReport): Series[] {
  const x = evaluations.map((_, at) => at + 1);
  const y = evaluations.map(({ cost }) => cost ?? Number.NaN);
  const bests = evaluations.map(({ best }) => y[best] ?? Number.NaN);
  return [
    { label: "Candidates", x, y, style: "points", colour: "muted" },
    { label: "Start", x, y: y.map(() => y[0] ?? Number.NaN), style: "dashed", colour: 0 },
    { label: "Judged best", x, y: bests, colour: 1 },
  ];
}

function populationSeries({ evaluations, population }: SearchReport): Series[] {
  const points = (label: string, colour: number | "muted", members: SearchReport["population"]): Series => ({
    label,
    colour,
    style: "points",
    x: members.map(({ coefficients }) => coefficients[0]),
    y: members.map(({ coefficients }) => coefficients[1]),
  });
  const last = evaluations.at(-1);
  // A population of one has only just begun its fold, and the last evaluation belongs to the one before.
  const tried = population.length > 1 ? evaluations.filter(({ fold }) => fold === last?.fold) : [];
  // A kernel that was best before this fold began is its running blend.
  const leader = last && evaluations[last.best];
  const best = leader ? [tried.includes(leader) ? leader : { coefficients: UNCHANGED }] : [];
  return [points("Tried", "muted", tried), points("Population", 2, population), points("Best", 1, best)];
}

function activity({ stage, evaluations, checks, folding, settings }: SearchReport, running: boolean): string {
  if (stage === "done") return "Finished";
  if (!running) return evaluations.length > 0 ? "Stopped" : "Ready to start";
  if (stage === "checking")
    return `Checking the winner on unseen seeds at nx ${settings.checkNx}: run ${checks.length + 1}`;
  return evaluations.length > 0 ? `Mixing in ${folding.join(" and ")}` : "Scoring the first kernel";
}

/** A search as it goes: its costs, its population and its best kernel. */
export class SearchDisplay {
  readonly panels: HTMLElement[];
  readonly #activity = h("h2", { role: "status" });
  readonly #figures = h("div");
  readonly #bar = progress("Progress of the search");
  readonly #costs = new Plot({ title: "Cost", x: { label: "Evaluation" }, y: { label: "Cost", log: true } });
  readonly #population = new Plot({
    title: "Population",
    x: { label: "a", ...COEFFICIENT },
    y: { label: "b", ...COEFFICIENT },
  });
  readonly #curves: KernelCurves;
  readonly #onError: (error: unknown) => void;
  #kernels: KernelInput[] = [];
  #dimensions: Dimensions = 3;
  #drawn = "";

  constructor(signal: AbortSignal, onError: (error: unknown) => void) {
    this.#curves = new KernelCurves(signal);
    this.#onError = onError;
    const plots = h("div", { class: "grid" }, this.#costs.element, this.#population.element);
    const note = h("p", { class: "muted small kernels-note" }, ABOUT_FOLDS);
    this.panels = [
      panel(null, this.#activity, this.#figures, this.#bar, plots, note),
      panel(null, this.#curves.element),
    ];
    signal.addEventListener("abort", () => {
      this.#costs.dispose();
      this.#population.dispose();
    });
  }

  show(report: SearchReport, running: boolean): void {
    const { evaluations, settings, cost, folding, kernel } = report;
    setText(this.#activity, activity(report, running));
    this.#bar.value = report.progress;
    const drawn = JSON.stringify([settings, evaluations.length, folding, cost]);
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;

    const first = evaluations[0]?.cost;
    fill(
      this.#figures,
      readouts(
        ["Evaluations", `${evaluations.length} of ${settings.evaluations}`],
        ["Best cost", formatNumber(cost)],
        ["Change from the start", formatChange(cost && first && cost / first - 1, 1)],
        ["Unstable", evaluations.filter(({ cost }) => cost === undefined).length],
      ),
    );
    const x = { label: "Evaluation", min: 0, max: Math.max(settings.evaluations, evaluations.length) + 1 };
    this.#costs.set(costSeries(report), { x });
    this.#population.set(populationSeries(report), {
      title: `Population: A is ${folding[0]}, B is ${folding[1]}`,
    });
    const kernels = [settings.start, ...(evaluations.length > 1 ? [kernel] : [])];
    if (JSON.stringify([kernels, settings.dimensions]) === JSON.stringify([this.#kernels, this.#dimensions]))
      return;
    this.#dimensions = settings.dimensions;
    this.#kernels = kernels;
    this.#drawKernels().catch(this.#onError);
  }

  readonly #drawKernels = coalesced(async () => {
    const [engine, dimensions] = [await sharedEngine(), this.#dimensions];
    const inspections = await Promise.all(
      this.#kernels.map((kernel) => inspectKernel(engine, kernel, { dimensions })),
    );
    const [start] = inspections;
    if (start) start.kernel.name += " (start)";
    this.#curves.show(
      inspections.map((inspection, colour) => ({ inspection, colour })),
      dimensions,
    );
  });
}
