import { button, h } from "../../ui/index.ts";
import pictured from "./pictures.json";
import { GROUPS, presets } from "./presets.ts";
import type { Preset } from "./staging.ts";

/** The experiments, as pictures in groups. They lie in one strip, which opens out into rows. */
export class Gallery {
  readonly element: HTMLElement;
  readonly #tiles: Map<Preset, HTMLElement>;
  readonly #strip: HTMLElement;
  readonly #toggle = button("", () => this.#open(this.#toggle.ariaExpanded === "false"), { kind: "quiet" });
  #current: Preset | undefined;

  constructor(onChoose: (preset: Preset) => void) {
    const choose = (preset: Preset): void => {
      this.#open(false);
      onChoose(preset);
    };
    this.#tiles = new Map(presets.map((preset) => [preset, tile(preset, () => choose(preset))]));
    const groups = GROUPS.map(({ name, members }) =>
      h(
        "div",
        { class: "gallery-group", role: "group", "aria-label": name },
        h("p", { "aria-hidden": "true" }, name),
        h("div", {}, ...members.map((preset) => this.#tiles.get(preset))),
      ),
    );
    const onkeydown = (event: KeyboardEvent): void => this.#walk(event);
    this.#strip = h(
      "div",
      { class: "gallery-strip", role: "toolbar", "aria-label": "Gallery", onkeydown },
      ...groups,
    );
    const attributes = {
      class: "gallery",
      "aria-label": "Experiments",
      style: `--pictures: ${pictured.length}`,
    };
    this.element = h("section", attributes, this.#toggle, this.#strip);
    this.#open(false);
  }

  show(current: Preset | undefined): void {
    if (current !== this.#current) this.#revealSoon();
    this.#current = current;
    for (const [preset, control] of this.#tiles) {
      control.ariaPressed = String(preset === current);
      // The gallery is one stop for Tab, and the arrow keys move within it.
      control.tabIndex = preset === (current ?? presets[0]) ? 0 : -1;
    }
  }

  #walk(event: KeyboardEvent): void {
    const tiles = [...this.#strip.querySelectorAll("button")];
    const at = tiles.indexOf(event.target as HTMLButtonElement);
    const goal = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (goal === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    tiles.at(goal % tiles.length)?.focus();
  }

  #open(isOpen: boolean): void {
    const wasOpen = this.#toggle.ariaExpanded === "true";
    this.#toggle.ariaExpanded = String(isOpen);
    this.#toggle.textContent = isOpen ? "Show fewer" : `All ${presets.length} experiments`;
    if (!wasOpen) return;
    // The rows may have been scrolled through, and the run is just under the strip.
    this.element.scrollIntoView({ block: "nearest" });
    this.#revealSoon();
  }

  /** Measuring at once would lay out the whole view in the task that built it. */
  #revealSoon(): void {
    requestAnimationFrame(() => {
      const chosen = this.#current && this.#tiles.get(this.#current);
      if (!chosen) return;
      const [strip, spare] = [this.#strip, this.#strip.clientWidth - chosen.offsetWidth];
      const left = chosen.offsetLeft - strip.scrollLeft;
      if (left < 0 || left > spare) strip.scrollLeft = chosen.offsetLeft - spare / 2;
    });
  }
}

/** tools/gallery.mjs draws the pictures, one under another in one file. */
function tile({ id, name, title }: Preset, onclick: () => void): HTMLElement {
  return h(
    "button",
    { type: "button", class: "gallery-tile", "data-preset": id, "aria-pressed": "false", onclick },
    h("span", { class: "gallery-picture", style: `--place: ${pictured.indexOf(id)}` }),
    h("b", {}, name),
    h("small", {}, title),
  );
}
