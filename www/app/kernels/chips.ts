import type { Catalogue } from "../../api/index.ts";
import { h } from "../../ui/index.ts";

/** Every catalogue kernel as a button that is on or off, under its family's name. */
export class KernelChips {
  readonly element: HTMLElement;
  readonly #chips = new Map<string, HTMLButtonElement>();

  constructor(catalogue: Catalogue, onToggle: (name: string) => void) {
    const families = [...new Set(catalogue.kernels.map(({ family }) => family))];
    const groups = families.map((family) => {
      const members = catalogue.kernels.filter((kernel) => kernel.family === family);
      const chips = members.map(({ name, description }) => {
        const chip = h("button", { type: "button", title: description, onclick: () => onToggle(name) }, name);
        this.#chips.set(name, chip);
        return chip;
      });
      return h("div", { role: "group", "aria-label": family }, h("span", {}, family), h("div", {}, ...chips));
    });
    this.element = h("div", { class: "kernels-chips" }, ...groups);
  }

  /** Turns on the kernels in `colours`, each in its colour of the plots' palette, and turns off the rest. */
  show(colours: ReadonlyMap<string, number>): void {
    for (const [name, chip] of this.#chips) {
      chip.setAttribute("aria-pressed", String(colours.has(name)));
      chip.style.setProperty("--colour", `var(--series-${colours.get(name) ?? 1})`);
    }
  }
}
