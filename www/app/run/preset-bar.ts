import { configsOf } from "../../element/setup.ts";
import { sharedEngine } from "../../element/shared-engine.ts";
import { button, h } from "../../ui/index.ts";
import { type Preset, presets } from "./presets.ts";

const OWN_RUN = {
  title: "A run of your own",
  note: "The page’s address holds this whole set-up, so a bookmark or a link brings back the same run. Choose an experiment above for a guided one.",
};

/** The preset that these whole configs are, if any. */
export async function findPreset(configs: readonly { problem: string }[]): Promise<Preset | undefined> {
  const engine = await sharedEngine();
  for (const preset of presets.filter(({ setup }) => setup.first.problem === configs[0]?.problem)) {
    const resolved = await Promise.all(configsOf(preset.setup).map((config) => engine.resolve(config)));
    if (JSON.stringify(resolved) === JSON.stringify(configs)) return preset;
  }
  return undefined;
}

/** The experiments' buttons, and the notes on the one that is running. */
export class PresetBar {
  readonly element: HTMLElement;
  readonly #title = h("h1", {}, "Run");
  readonly #note = h("p");
  readonly #buttons: Map<Preset, HTMLElement>;

  constructor(onChoose: (preset: Preset) => void) {
    this.#buttons = new Map(presets.map((preset) => [preset, button(preset.name, () => onChoose(preset))]));
    for (const [preset, control] of this.#buttons) control.dataset.preset = preset.id;
    const choices = h(
      "div",
      { class: "run-presets", role: "group", "aria-label": "Experiments" },
      ...this.#buttons.values(),
    );
    this.element = h(
      "div",
      { class: "stack" },
      choices,
      h("header", { class: "run-head" }, this.#title, this.#note),
    );
  }

  show(current: Preset | undefined): void {
    const { title, note } = current ?? OWN_RUN;
    this.#title.textContent = title;
    this.#note.textContent = note;
    for (const [preset, control] of this.#buttons) control.ariaPressed = String(preset === current);
  }
}
