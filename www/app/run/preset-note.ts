import type { Dimensions } from "../../player/scene.ts";
import { button, h, segmented, setExplained } from "../../ui/index.ts";
import { isPapers } from "./presets.ts";
import { noteAt, type Preset } from "./staging.ts";

const PAPERS_3D = "3D, as in the paper";
const OWN_RUN = {
  title: "A run of your own",
  note: "The page’s address holds this whole set-up, so a bookmark or a link brings back the same run. Choose an experiment above for a guided one.",
};

export interface PresetNoteActions {
  setDimensions(dimensions: Dimensions): void;
  restore(): void;
}

/** The words beside the pictures: the experiment's title, its dimensions and its note. */
export class PresetNote {
  readonly head: HTMLElement;
  readonly body: HTMLElement;
  readonly #title = h("h1", {}, "Run");
  readonly #words = h("p");
  readonly #dimensions: HTMLElement;
  readonly #changed: HTMLElement;

  constructor(actions: PresetNoteActions) {
    const choices = [
      ["2", "2D"],
      ["3", PAPERS_3D],
    ] as const;
    this.#dimensions = segmented("Dimensions", choices, "2", (text) =>
      actions.setDimensions(text === "2" ? 2 : 3),
    );
    const restore = button("Restore it", actions.restore, { kind: "quiet" });
    const warning = "You have changed this experiment, so the note may no longer hold. ";
    this.#changed = h("p", { class: "run-changed undo-line", hidden: true }, warning, restore);
    this.head = h("header", { class: "run-head" }, this.#title, this.#dimensions);
    this.body = h("div", { class: "run-note" }, this.#words, this.#changed);
  }

  show(preset: Preset | undefined, dimensions: Dimensions, level: number, changed: boolean): void {
    this.#title.textContent = (preset ?? OWN_RUN).title;
    const isOurs = preset !== undefined && !isPapers(preset);
    const mark = isOurs && !preset.free ? " This experiment is not in the paper." : "";
    setExplained(this.#words, preset ? noteAt(preset[dimensions], level) + mark : OWN_RUN.note);
    const spatial = this.#dimensions.querySelector("label:last-child")?.lastChild;
    if (spatial) spatial.textContent = isOurs ? "3D" : PAPERS_3D;
    this.#changed.hidden = !changed;
    for (const radio of this.#dimensions.querySelectorAll("input"))
      radio.checked = radio.value === String(dimensions);
  }
}
