import { progress } from "../ui/controls.ts";
import { type Child, fill, h, setText, symbol } from "../ui/dom.ts";
import { explained, explainer, setExplained, term } from "../ui/explain.ts";
import { formatNumber } from "../ui/format.ts";
import { GLOSSARY, type Term } from "../ui/glossary.ts";
import { measureLabel } from "./measures.ts";
import { Viewport } from "./picture/viewport.ts";
import { measureIn, type Run } from "./run.ts";

/** The measures for which lower is better. A larger amplitude or energy is neither better nor worse. */
const ERRORS = ["l1", "densityError", "e0", "e1", "q0", "q1"];

/** An error below this is the rounding of single precision, and says nothing about a run. */
const ROUNDING = 5e-6;

/** What the host shows beside the picture. */
export interface Focus {
  /** The first plot. If that is the problem's own measure, the headline figure is too. */
  plot: string | undefined;
  hideExact: boolean;
  /** The host's own choice of the headline figure. */
  measure?: string | undefined;
}

/** The costlier measures are only in the report, which is renewed less often. */
function figureOf({ sample, report }: Run, measure: string): number | undefined {
  return measureIn(sample && measure in sample ? sample : report?.metrics, measure);
}

/** The one number by which a run is judged. */
function measureOf(
  { config, problem, sample, status, stirred, traceEnd }: Run,
  { plot, hideExact }: Focus,
): string {
  if (stirred || status.time > traceEnd) return "kineticEnergy";
  const traced =
    problem.trace && measureIn(sample, problem.trace.measure) !== undefined && problem.trace.measure;
  if (traced && (plot ?? problem.mainPlot) === "growth") return traced;
  if (typeof sample?.l1 === "number" && !hideExact) return "l1";
  if (traced) return traced;
  if (!problem.relaxes) return "kineticEnergy";
  // The density error is measured from the mean. In a lattice it is therefore zero, even if every particle has the
  // wrong density.
  const allAlike = !config.target && sample !== undefined && sample.densityError < ROUNDING;
  return allAlike ? "densityMean" : "densityError";
}

function headline(run: Run, measure: string, chosen: boolean): [name: string, value: string] {
  const { status, sample } = run;
  if (status.stage === "calibrating") return ["Calibrating the kernel", "…"];
  if (!run.ready) return [`Glass, ${status.stage} stage`, `${Math.floor(status.progress * 100)}%`];
  // A problem's own measure has its name in the catalogue.
  const { trace } = run.problem;
  const usual = trace?.measure === measure ? trace.label : measureLabel(measure);
  const name = measure === "densityMean" && !chosen ? "Density everywhere" : usual;
  return sample ? [name, formatNumber(figureOf(run, measure), measure === "densityMean" ? 4 : 3)] : ["", ""];
}

function nameOf(name: string, stirred: boolean): Child[] {
  const plain = name.replace("_", "");
  if (plain in GLOSSARY) return [term(plain as Term, symbol(name))];
  const why = "The flow has been stirred, so there is no known answer to measure an error against.";
  return stirred ? [explainer(name, why)] : explained(name);
}

/** How a second run's figure stands to the first's, where the two can be compared. */
function margin(run: Run, first: Run, measure: string): string {
  const [own = Number.NaN, other = Number.NaN] = [run, first].map((one) => figureOf(one, measure));
  if (!(own > ROUNDING && other > ROUNDING)) return "";
  const ratio = own / other;
  const percent = Math.round(100 * Math.abs(ratio - 1));
  const alike = run.config.problem === first.config.problem && run.stirred === first.stirred;
  if (!alike || !ERRORS.includes(measure) || !(percent > 0 && percent < 1000)) return "";
  return `${percent}% ${ratio < 1 ? "lower" : "higher"}`;
}

/** One run's picture, under its name and its headline figure. */
export class RunFigure {
  readonly element: HTMLElement;
  readonly viewport: Viewport;
  /** Holds the title, and whatever controls the host puts beside it. */
  readonly heading: HTMLElement;
  /** What the header says, for saved pictures. */
  caption = { title: "", facts: "", name: "", value: "" };
  readonly #title = h("div", { class: "figure-title" }, "Starting…");
  readonly #facts = h("div", { class: "figure-facts" });
  readonly #name = h("span");
  readonly #value = h("dd");
  readonly #margin = h("small", { class: "figure-margin" });
  readonly #progress = progress("Relaxing the glass");

  constructor(place: number, onResize: () => void) {
    this.viewport = new Viewport(onResize);
    this.heading = h("div", { class: "figure-heading" }, this.#title);
    const figure = h("dl", { class: "readout" }, h("dt", {}, this.#margin, this.#name), this.#value);
    this.element = h(
      "figure",
      { class: "run-figure", style: `--run-colour: var(--series-${place})` },
      h("figcaption", {}, this.heading, this.#facts, figure, this.#progress),
      this.viewport.element,
    );
  }

  update(run: Run, first: Run, { title, facts }: { title: string; facts: string }, focus: Focus): void {
    const measure = focus.measure ?? measureOf(run, focus);
    const [name, value] = headline(run, measure, Boolean(focus.measure));
    if (name !== this.caption.name) fill(this.#name, ...nameOf(name, run.stirred && !focus.measure));
    // Only where the glass is the subject does it matter that it could have settled further.
    const capped = run.status.capped && run.problem.relaxes;
    const told = capped ? `${facts} · not fully settled` : facts;
    setExplained(this.#facts, told);
    this.caption = { title, facts: told, name, value };
    setText(this.#title, title);
    setText(this.#value, value);
    setText(this.#margin, run.ready ? margin(run, first, measure) : "");
    this.#progress.hidden = run.ready;
    this.#progress.value = run.status.progress;
  }
}
