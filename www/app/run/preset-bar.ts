import { button, h } from "../../ui/index.ts";
import { isPapers, presets } from "./presets.ts";
import type { Preset } from "./staging.ts";

/** The experiments' buttons, in two rows: the paper's tests, and the rest. */
export class PresetBar {
  readonly element: HTMLElement;
  readonly #buttons: Map<Preset, HTMLElement>;

  constructor(onChoose: (preset: Preset) => void) {
    this.#buttons = new Map(presets.map((preset) => [preset, button(preset.name, () => onChoose(preset))]));
    for (const [preset, control] of this.#buttons) control.dataset.preset = preset.id;
    const attributes = { class: "run-presets", role: "group", "aria-label": "Experiments" };
    const row = (label: string, papers: boolean): HTMLElement =>
      h(
        "div",
        { role: "group", "aria-label": label },
        h("span", { "aria-hidden": "true" }, label),
        ...presets.filter((preset) => isPapers(preset) === papers).map((preset) => this.#buttons.get(preset)),
      );
    this.element = h("div", attributes, row("The paper’s tests", true), row("Not in the paper", false));
  }

  show(current: Preset | undefined): void {
    for (const [preset, control] of this.#buttons) control.ariaPressed = String(preset === current);
    // On a phone each row scrolls, and a link may name an experiment that is out of sight.
    const chosen = current && this.#buttons.get(current);
    if (!chosen) return;
    // Measuring now would lay out the whole view in the task that built it.
    requestAnimationFrame(() => {
      const row = chosen.parentElement as HTMLElement;
      row.scrollLeft = chosen.offsetLeft - (row.clientWidth - chosen.offsetWidth) / 2;
    });
  }
}
