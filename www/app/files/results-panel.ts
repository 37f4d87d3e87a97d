import "../../player/player.css";
import "./files.css";
import type { Report } from "../../api/index.ts";
import { changed, type Display } from "../../player/display.ts";
import type { Player } from "../../player/player.ts";
import { PlayerView } from "../../player/player-view.ts";
import { watchVisibility } from "../../player/visibility.ts";
import { type Child, fill, formatNumber, h, panel, readouts, setText, symbol, term } from "../../ui/index.ts";

/**
 * While the gas moves, the pause between measurements of its errors is at least this, and at least five times what one
 * takes.
 */
const REST_MS = 400;

export const ERRORS = [
  ["Density error", "densityError"],
  ["E_0", "e0"],
  ["E_1", "e1"],
  ["Q_0", "q0"],
  ["Q_1", "q1"],
] as const;

/** An error's name, with an explanation that opens when it is clicked. */
export function errorName(name: (typeof ERRORS)[number][0]): HTMLElement {
  if (name === "Density error") return term(name);
  return term(({ E_0: "E0", E_1: "E1", Q_0: "Q0", Q_1: "Q1" } as const)[name], symbol(name));
}

/** The results of the Glass and Inspect views: one run's picture, errors and plots. */
export class ResultsPanel {
  readonly playerView: PlayerView;
  readonly element: HTMLElement;
  readonly #figures = h("div", { class: "files-figures" });
  /** Made once, so that an explanation stays open while the figures change. */
  readonly #values = ([...ERRORS.map(([, key]) => key), "densityMean"] as const).map(
    (key) => [key, h("span", { "data-metric": key })] as const,
  );
  readonly #effort = h("span");
  #controls: readonly string[] = [];
  #plots: readonly string[] = [];
  #display: Display = {};
  #restUntil = 0;

  constructor(signal: AbortSignal, restart: () => void) {
    const changeDisplay = (change: Display): void => this.#show(changed(this.#display, change));
    const playerView = new PlayerView({ changeDisplay, restart });
    this.playerView = playerView;
    const top = h("div", { class: "files-top" }, playerView.element, this.#figures);
    this.element = panel(null, top, playerView.plots.element);
    this.element.classList.add("files-results");
    const names = [...ERRORS.map(([name]) => errorName(name)), "Mean density"];
    const figures = this.#values.map(([, value], at): [Child, Child] => [names[at], value]);
    const stages = [term("global stage", "global"), " + ", term("local stage", "local")];
    fill(this.#figures, readouts(...figures, [h("span", {}, "Iterations, ", ...stages), this.#effort]));
    this.#showFigures();
    this.player.listen((event) => {
      if (event === "load") this.#restUntil = 0;
      // This fails only when the engine does, which the player reports.
      if (event === "frame") this.#measure().catch(() => {});
    });
    signal.addEventListener("abort", () => playerView.dispose());
  }

  /** The run goes on only while its view is on screen, which is until `leaving` aborts. */
  enter(leaving: AbortSignal): void {
    watchVisibility(document.body, leaving, (seen) => this.player.setSeen(seen));
    leaving.addEventListener("abort", () => this.player.setSeen(false));
  }

  get player(): Player {
    return this.playerView.player;
  }

  arrange(controls: readonly string[], plots: readonly string[], change: Display = {}): void {
    this.#controls = [...controls, "probe", "zoom", "fullscreen"];
    this.#plots = plots;
    this.#show({ ...this.#display, ...change });
  }

  #show(display: Display): void {
    this.#display = display;
    const [controls, plots] = [this.#controls, this.#plots];
    this.playerView.setAppearance({ display, controls, plots, locked: [], hideExact: false });
  }

  async #measure(): Promise<void> {
    const [run] = this.player.runs;
    const moving = this.player.playing && !this.player.ended;
    if (!run || (moving && performance.now() < this.#restUntil)) return;
    const began = performance.now();
    this.#restUntil = Infinity;
    const report = run.report?.time === run.status.time ? run.report : await run.sim.report();
    this.#restUntil = performance.now() + Math.max(REST_MS, 5 * (performance.now() - began));
    if (run === this.player.runs[0]) this.#showFigures(report);
  }

  #showFigures(report?: Report): void {
    for (const [key, value] of this.#values) {
      setText(value, formatNumber(report?.metrics[key], key === "densityMean" ? 4 : 3));
    }
    const { globalIterations = 0, localIterations = 0 } = report?.glass ?? {};
    setText(this.#effort, `${globalIterations} + ${localIterations}`);
    this.#effort.closest(".readout")?.toggleAttribute("hidden", globalIterations + localIterations === 0);
  }
}
