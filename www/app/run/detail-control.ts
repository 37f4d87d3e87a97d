import type { Run } from "../../player/run.ts";
import { button, explainer, formatCount, h, segmented } from "../../ui/index.ts";
import { LEVEL_NAMES } from "./detail.ts";

const ABOUT =
  "More particles show finer flow, and take longer to play. “Fit this machine” times the engine for a moment, and chooses the finest level that plays smoothly. The link holds the resolution, so it gives the same run anywhere.";

export interface DetailActions {
  choose(level: number): void;
  fit(): void;
}

/** The choice of a level of detail, and what the level comes to in particles and threads. */
export class DetailControl {
  readonly element: HTMLElement;
  readonly #levels: HTMLElement;
  readonly #size = h("span", { role: "status" });

  constructor(actions: DetailActions) {
    const choices = LEVEL_NAMES.map((name, level) => [String(level), name] as const);
    this.#levels = segmented("Detail", choices, "0", (level) => actions.choose(Number(level)));
    const fit = button("Fit this machine", actions.fit, { kind: "quiet" });
    const line = h("p", { class: "undo-line" }, this.#size, " ", fit);
    this.element = h("div", { class: "run-detail" }, explainer("Detail", ABOUT), this.#levels, line);
  }

  /** `level` is undefined where the visitor has typed a size. `fitted` says that the machine chose it. */
  show(level: number | undefined, runs: readonly Run[], fitted: boolean): void {
    for (const radio of this.#levels.querySelectorAll("input")) radio.checked = radio.value === String(level);
    const particles = runs.reduce((sum, { status }) => sum + status.particles, 0);
    const threads = [...new Set(runs.map(({ engine }) => engine))].reduce((sum, one) => sum + one.threads, 0);
    const count = `${formatCount(particles)} particles${runs.length > 1 ? " in all" : ""}`;
    const verdict = fitted ? " That suits this machine." : "";
    this.#size.textContent = `${count}, on ${threads} thread${threads > 1 ? "s" : ""}.${verdict}`;
  }
}
