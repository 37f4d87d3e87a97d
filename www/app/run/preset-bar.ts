import { button, h } from "../../ui/index.ts";
import { presets } from "./presets.ts";
import type { Preset } from "./staging.ts";

/** The experiments' buttons. */
export class PresetBar {
  readonly element: HTMLElement;
  readonly #buttons: Map<Preset, HTMLElement>;

  constructor(onChoose: (preset: Preset) => void) {
    this.#buttons = new Map(presets.map((preset) => [preset, button(preset.name, () => onChoose(preset))]));
    for (const [preset, control] of this.#buttons) control.dataset.preset = preset.id;
    const attributes = { class: "run-presets", role: "group", "aria-label": "Experiments" };
    this.element = h("div", attributes, ...this.#buttons.values());
  }

  show(current: Preset | undefined): void {
    for (const [preset, control] of this.#buttons) control.ariaPressed = String(preset === current);
    // On a phone the row scrolls, and a link may name an experiment that is out of sight.
    const chosen = current && this.#buttons.get(current);
    if (!chosen) return;
    // Measuring now would lay out the whole view in the task that built it.
    requestAnimationFrame(() => {
      this.element.scrollLeft = chosen.offsetLeft - (this.element.clientWidth - chosen.offsetWidth) / 2;
    });
  }
}
