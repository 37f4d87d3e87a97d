import type { Sample } from "../api/index.ts";
import { progress } from "../ui/controls.ts";
import { fill, h, setText, symbol } from "../ui/dom.ts";
import { formatNumber } from "../ui/format.ts";
import type { Lane } from "./lane.ts";
import { Viewport } from "./viewport.ts";

/** The one number by which a run is judged. */
function headline({ config, status, sample }: Lane, hideExact: boolean): [name: string, value: string] {
  if (status.stage === "calibrating") return ["Calibrating the kernel", "…"];
  if (status.stage !== "ready")
    return [`Glass, ${status.stage} stage`, `${Math.floor(status.progress * 100)}%`];
  if (!sample) return ["", ""];
  const measure = (name: string, key: keyof Sample): [string, string] => [name, formatNumber(sample[key])];
  if (typeof sample.l1 === "number" && !hideExact) return measure("L_1 error", "l1");
  if (typeof sample.modeAmplitude === "number") return measure("Mode amplitude", "modeAmplitude");
  return config.problem === "glass"
    ? measure("Density error", "densityError")
    : measure("Energy drift", "energyDrift");
}

/** How a second run's L1 error stands to the first's, where the two can be compared. */
function margin(lane: Lane, first: Lane): string {
  const ratio = (lane.sample?.l1 ?? Number.NaN) / (first.sample?.l1 ?? Number.NaN);
  const percent = Math.round(100 * Math.abs(ratio - 1));
  if (lane.config.problem !== first.config.problem || !(percent > 0 && percent < 1000)) return "";
  return `${percent}% ${ratio < 1 ? "lower" : "higher"}`;
}

/** One run's picture, under its name and its headline figure. */
export class LaneView {
  readonly element: HTMLElement;
  readonly viewport: Viewport;
  /** What the header says, for saved pictures. */
  caption = { title: "", facts: "", name: "", value: "" };
  readonly #title = h("div", { class: "lane-title" }, "Starting…");
  readonly #facts = h("div", { class: "lane-facts" });
  readonly #name = h("dt");
  readonly #value = h("span");
  readonly #margin = h("small", { class: "lane-margin" });
  readonly #progress = progress("Relaxing the glass");

  constructor(place: number, onResize: () => void) {
    this.viewport = new Viewport(onResize);
    const names = h("div", {}, this.#title, this.#facts);
    const figure = h("dl", { class: "readout" }, this.#name, h("dd", {}, this.#margin, this.#value));
    this.element = h(
      "figure",
      { class: "lane", style: `--lane: var(--series-${place})` },
      h("figcaption", {}, names, figure, this.#progress),
      this.viewport.element,
    );
  }

  update(
    lane: Lane,
    first: Lane,
    { title, facts }: { title: string; facts: string },
    hideExact: boolean,
  ): void {
    const [name, value] = headline(lane, hideExact);
    if (name !== this.caption.name) fill(this.#name, symbol(name));
    this.caption = { title, facts, name, value };
    setText(this.#title, title);
    setText(this.#facts, lane.status.capped ? `${facts} · glass stopped at its iteration cap` : facts);
    setText(this.#value, value);
    setText(this.#margin, hideExact ? "" : margin(lane, first));
    this.#progress.hidden = lane.ready;
    this.#progress.value = lane.status.progress;
  }
}
