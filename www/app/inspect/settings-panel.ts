import type { Report } from "../../api/index.ts";
import type { Settings } from "../../player/config-text.ts";
import type { Player } from "../../player/player.ts";
import { type OnEdit, SetupForm } from "../../player/setup-form.ts";
import { button, field, h, Notice, panel, term } from "../../ui/index.ts";
import { textInput } from "./text-input.ts";

const IN_VIEW = ["kernel", "neighbours", "method", "smoothing", "box"];
/** The file settles these, or they have a control elsewhere. Every other key of a file's run is under "More settings". */
const NOT_OFFERED = ["problem", "nx", "particles", "start", "seed", "pushes", "target"];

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
  readonly #main: SetupForm;
  readonly #more: SetupForm;
  readonly #until: HTMLInputElement;
  readonly #relax: HTMLButtonElement;

  constructor(host: SettingsHost) {
    const useTarget = (relax: boolean) =>
      host.change({ target: this.target.value.trim() || undefined }, relax);
    // Each equation of state has its own sound speed, and an ideal gas takes none.
    const edit: OnEdit = (_, key, text) =>
      host.change({ ...(key === "eos" && { sound: undefined }), [key]: text }, false);
    const form = () => new SetupForm(edit);
    [this.#main, this.#more] = [form(), form()];
    this.target = textInput("target", "uniform", () => useTarget(false));
    this.#until = textInput("until", "", host.stopAt);
    this.#relax = button("Relax", () => useTarget(true));
    this.element = panel(
      "Measure, relax or evolve",
      this.#main.element,
      h(
        "div",
        { class: "inspect-action" },
        field("Target density (preset or formula)", this.target),
        this.#relax,
      ),
      field("Stop at time", this.#until),
      this.notice.element,
      h(
        "p",
        { class: "muted small" },
        "Relax moves the particles into a ",
        term("glass"),
        " of the target density. Changing a setting starts again from the file.",
      ),
      h("details", {}, h("summary", {}, "More settings"), this.#more.element),
    );
  }

  show(player: Player, report: Report): void {
    const { catalogue, runs } = player;
    if (!catalogue) return;
    const checkpoint = report.file?.format === "checkpoint";
    const names = catalogue.keys.map(({ name }) => name);
    const layout = (keys: string[]) => ({ keys, locked: checkpoint ? keys : [], paired: [] });
    this.#main.show(catalogue, runs, layout(IN_VIEW));
    this.#more.show(
      catalogue,
      runs,
      layout(names.filter((name) => ![...IN_VIEW, ...NOT_OFFERED].includes(name))),
    );
    this.#relax.disabled = this.target.disabled = checkpoint;
    if (!this.#until.matches(":focus")) this.showEndTime(player);
    this.notice.clear();
  }

  /** Clears text that was refused for another file. */
  forgetDrafts(): void {
    this.#main.forgetDrafts();
    this.#more.forgetDrafts();
  }

  showEndTime({ endTime }: Player): void {
    this.#until.value = String(Number(endTime.toPrecision(12)));
  }
}
