import type { Sample } from "../api/index.ts";
import { progress } from "../ui/controls.ts";
import { type Child, fill, h, setText, symbol } from "../ui/dom.ts";
import { explained, explainer, term } from "../ui/explain.ts";
import { formatNumber } from "../ui/format.ts";
import type { Lane } from "./lane.ts";
import { Viewport } from "./viewport.ts";

const MEASURE_NAMES = {
  l1: "L_1 error",
  modeAmplitude: "Mode amplitude",
  densityError: "Density error",
  kineticEnergy: "Kinetic energy",
} as const satisfies Partial<Record<keyof Sample, string>>;

type Measure = keyof typeof MEASURE_NAMES;

/** The one number by which a run is judged. */
function measureOf({ config, sample, stirred }: Lane, hideExact: boolean): Measure {
  if (stirred) return "kineticEnergy";
  if (typeof sample?.l1 === "number" && !hideExact) return "l1";
  if (typeof sample?.modeAmplitude === "number") return "modeAmplitude";
  return config.problem === "glass" ? "densityError" : "kineticEnergy";
}

function headline(lane: Lane, measure: Measure): [name: string, value: string] {
  const { status, sample } = lane;
  if (status.stage === "calibrating") return ["Calibrating the kernel", "…"];
  if (!lane.ready) return [`Glass, ${status.stage} stage`, `${Math.floor(status.progress * 100)}%`];
  return sample ? [MEASURE_NAMES[measure], formatNumber(sample[measure])] : ["", ""];
}

function nameOf(name: string, stirred: boolean): Child[] {
  if (name === MEASURE_NAMES.l1) return [term("L1 error", symbol(name))];
  if (name === MEASURE_NAMES.modeAmplitude || name === MEASURE_NAMES.densityError) return [term(name)];
  const why = "The gas has been stirred, so there is no known answer to measure an error against.";
  return stirred ? [explainer(name, why)] : explained(name);
}

/** How a second run's figure stands to the first's, where the two can be compared. */
function margin(lane: Lane, first: Lane, measure: Measure): string {
  const ratio = (lane.sample?.[measure] ?? Number.NaN) / (first.sample?.[measure] ?? Number.NaN);
  const percent = Math.round(100 * Math.abs(ratio - 1));
  const alike = lane.config.problem === first.config.problem && lane.stirred === first.stirred;
  // More of an amplitude or an energy is neither better nor worse.
  if (!alike || !["l1", "densityError"].includes(measure) || !(percent > 0 && percent < 1000)) return "";
  return `${percent}% ${ratio < 1 ? "lower" : "higher"}`;
}

/** One run's picture, under its name and its headline figure. */
export class LaneView {
  readonly element: HTMLElement;
  readonly viewport: Viewport;
  /** Holds the title, and whatever controls the host puts beside it. */
  readonly heading: HTMLElement;
  /** What the header says, for saved pictures. */
  caption = { title: "", facts: "", name: "", value: "" };
  readonly #title = h("div", { class: "lane-title" }, "Starting…");
  readonly #facts = h("div", { class: "lane-facts" });
  readonly #name = h("span");
  readonly #value = h("dd");
  readonly #margin = h("small", { class: "lane-margin" });
  readonly #progress = progress("Relaxing the glass");

  constructor(place: number, onResize: () => void) {
    this.viewport = new Viewport(onResize);
    this.heading = h("div", { class: "lane-heading" }, this.#title);
    const figure = h("dl", { class: "readout" }, h("dt", {}, this.#margin, this.#name), this.#value);
    this.element = h(
      "figure",
      { class: "lane", style: `--lane: var(--series-${place})` },
      h("figcaption", {}, this.heading, this.#facts, figure, this.#progress),
      this.viewport.element,
    );
  }

  update(
    lane: Lane,
    first: Lane,
    { title, facts }: { title: string; facts: string },
    hideExact: boolean,
  ): void {
    const measure = measureOf(lane, hideExact);
    const [name, value] = headline(lane, measure);
    if (name !== this.caption.name) fill(this.#name, ...nameOf(name, lane.stirred));
    // Only where the glass is the subject does it matter that it could have settled further.
    const capped = lane.status.capped && lane.config.problem === "glass";
    const told = capped ? `${facts} · not fully settled` : facts;
    if (told !== this.caption.facts) fill(this.#facts, ...explained(told));
    this.caption = { title, facts: told, name, value };
    setText(this.#title, title);
    setText(this.#value, value);
    setText(this.#margin, lane.ready ? margin(lane, first, measure) : "");
    this.#progress.hidden = lane.ready;
    this.#progress.value = lane.status.progress;
  }
}
