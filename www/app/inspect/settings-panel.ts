import type { Report } from "../../api/index.ts";
import type { Settings } from "../../player/config-text.ts";
import type { Player } from "../../player/player.ts";
import { SetupForm } from "../../player/setup-form.ts";
import { button, field, h, Notice, panel, term } from "../../ui/index.ts";
import { textInput } from "./text-input.ts";

const IN_VIEW = ["kernel", "neighbours", "method", "smoothing", "box"];
const FOLDED = [
  "dimensions",
  "gamma",
  "viscosity",
  "alpha",
  "beta",
  "diffusion",
  "courant",
  "correction",
  "exponent",
  "stages",
];

export interface SettingsHost {
  /** Opens the file afresh with these changes, and resolves to whether they were accepted. */
  change(changes: Settings, relax: boolean): Promise<boolean>;
  stopAt(text: string): void;
}

/** The controls that say how the open file is measured, relaxed and evolved. */
export class SettingsPanel {
  readonly element: HTMLElement;
  readonly notice = new Notice();
  readonly target: HTMLInputElement;
  readonly #forms: { keys: string[]; form: SetupForm }[];
  readonly #until: HTMLInputElement;
  readonly #relax: HTMLButtonElement;

  constructor(host: SettingsHost) {
    const useTarget = (relax: boolean) =>
      host.change({ target: this.target.value.trim() || undefined }, relax);
    this.#forms = [IN_VIEW, FOLDED].map((keys) => ({
      keys,
      form: new SetupForm((_, key, text) => host.change({ [key]: text }, false)),
    }));
    this.target = textInput("target", "uniform", () => useTarget(false));
    this.#until = textInput("until", "", host.stopAt);
    this.#relax = button("Relax", () => useTarget(true));
    const [main, more] = this.#forms.map(({ form }) => form.element);
    this.element = panel(
      "Measure, relax or evolve",
      main,
      h("div", { class: "inspect-action" }, field("Target: a preset or formula", this.target), this.#relax),
      field("Play evolves it until time", this.#until),
      this.notice.element,
      h(
        "p",
        { class: "muted small" },
        "Relax moves the particles into a ",
        term("glass"),
        " of the target density. Changing a setting starts again from the file.",
      ),
      h("details", {}, h("summary", {}, "More settings"), more),
    );
  }

  show(player: Player, report: Report): void {
    const { catalogue, runs } = player;
    if (!catalogue) return;
    const checkpoint = report.file?.format === "checkpoint";
    for (const { form, keys } of this.#forms) {
      form.show(catalogue, runs, { keys, locked: checkpoint ? keys : [], paired: [] });
    }
    this.#relax.disabled = this.target.disabled = checkpoint;
    if (!this.#until.matches(":focus")) this.showEndTime(player);
    this.notice.clear();
  }

  showEndTime({ endTime }: Player): void {
    this.#until.value = String(Number(endTime.toPrecision(12)));
  }
}
