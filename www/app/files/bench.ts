import "../../element/instrument.css";
import "./files.css";
import type { Metrics } from "../../api/index.ts";
import type { Display } from "../../element/display.ts";
import { Instrument } from "../../element/instrument.ts";
import type { Player } from "../../element/player.ts";
import { watchVisibility } from "../../element/visibility.ts";
import { type Child, fill, formatNumber, h, panel, readouts, symbol } from "../../ui/index.ts";

/** While the gas moves, measuring its errors rests for at least this long, and for five times what it took. */
const REST_MS = 400;

export const ERRORS = [
  ["Density error", "densityError"],
  ["E_0", "e0"],
  ["E_1", "e1"],
  ["Q_0", "q0"],
  ["Q_1", "q1"],
] as const;

/** The results of the Glass and Inspect views: one run's picture, errors and plots. */
export class Bench {
  readonly instrument: Instrument;
  readonly element: HTMLElement;
  readonly #figures = h("div", { class: "files-figures" });
  #controls: readonly string[] = [];
  #plots: readonly string[] = [];
  #display: Display = {};
  #restUntil = 0;

  constructor(signal: AbortSignal, restart: () => void) {
    const changeDisplay = (change: Display): void => this.#show({ ...this.#display, ...change });
    const instrument = new Instrument({ changeDisplay, restart });
    this.instrument = instrument;
    const top = h("div", { class: "files-top" }, instrument.element, this.#figures);
    this.element = panel(null, top, instrument.plots.element);
    this.element.classList.add("files-bench");
    this.#showFigures();
    this.player.listen((event) => {
      if (event === "load") this.#restUntil = 0;
      // This fails only when the engine does, which the instrument reports.
      if (event === "frame") this.#measure().catch(() => {});
    });
    watchVisibility(document.body, signal, (seen) => this.player.setSeen(seen));
    signal.addEventListener("abort", () => instrument.dispose());
  }

  get player(): Player {
    return this.instrument.player;
  }

  arrange(controls: readonly string[], plots: readonly string[], change: Display = {}): void {
    this.#controls = controls;
    this.#plots = plots;
    this.#show({ ...this.#display, ...change });
  }

  #show(display: Display): void {
    this.#display = display;
    const [controls, plots] = [this.#controls, this.#plots];
    this.instrument.setAppearance({ display, controls, plots, locked: [], hideExact: false });
  }

  async #measure(): Promise<void> {
    const [lane] = this.player.lanes;
    const moving = this.player.playing && !this.player.ended;
    if (!lane || (moving && performance.now() < this.#restUntil)) return;
    const began = performance.now();
    this.#restUntil = Infinity;
    const { metrics, glass } = await lane.sim.report();
    this.#restUntil = performance.now() + Math.max(REST_MS, 5 * (performance.now() - began));
    if (lane !== this.player.lanes[0]) return;
    const { globalIterations, localIterations } = glass;
    const effort: [Child, Child] = ["Iterations, global + local", `${globalIterations} + ${localIterations}`];
    this.#showFigures(metrics, ...(globalIterations + localIterations > 0 ? [effort] : []));
  }

  #showFigures(metrics?: Metrics, ...more: [Child, Child][]): void {
    const figures = [...ERRORS, ["Mean density", "densityMean"] as const].map(
      ([name, key]): [Child, Child] => [
        symbol(name),
        h("span", { "data-metric": key }, formatNumber(metrics?.[key], key === "densityMean" ? 4 : 3)),
      ],
    );
    fill(this.#figures, readouts(...figures, ...more));
  }
}
