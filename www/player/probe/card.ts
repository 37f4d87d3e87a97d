import { Surface } from "../../plot/surface.ts";
import { button } from "../../ui/controls.ts";
import { h, setText } from "../../ui/dom.ts";
import { formatCount, formatNumber } from "../../ui/format.ts";
import type { Pair } from "../picture/viewport.ts";
import { drawCurve, drawLoupe, type Neighbourhood } from "./drawing.ts";

/** The corners of a large picture that the card may lie in, the preferred one first. */
const CORNERS = ["bottom right", "top right", "bottom left", "top left"];
/** The card keeps this many pixels from the particle's ring. */
const CLEARANCE = 4;
/** The neighbours' terms that the sum spells out. */
const TERMS_SHOWN = 2;

/** The sum with its first terms in full, and the rest as one, so that it can be checked by eye. */
function spelt({ ownTerm, neighbours, density }: Neighbourhood): string {
  const fixed = density >= 0.1 && density < 1000;
  const write = (value: number): string =>
    fixed ? value.toFixed(density < 10 ? 3 : 1) : formatNumber(value);
  const rest = neighbours.slice(TERMS_SHOWN);
  const terms = [
    `${write(ownTerm)} (itself)`,
    ...neighbours.slice(0, TERMS_SHOWN).map(({ term }) => write(term)),
  ];
  if (rest.length > 0)
    terms.push(`${write(rest.reduce((sum, { term }) => sum + term, 0))} (${rest.length}\u00a0more)`);
  return terms.join(" + ");
}

/** What the probe found in one run. */
export class ProbeCard {
  readonly element: HTMLElement;
  readonly #title = h("span");
  readonly #density = h("b");
  readonly #terms = h("span", { class: "muted" });
  readonly #sum = h("p", {}, "Density ρ = Σ m W = ", this.#density, h("br"), this.#terms);
  readonly #surface: Surface = new Surface((context, width, height) => this.#paint(context, width, height));
  #around: Neighbourhood | undefined;

  constructor(onClose: () => void) {
    const close = button("Close the probe", onClose, { kind: "quiet", icon: "close", iconOnly: true });
    this.#surface.canvas.ariaLabel = "The particle’s neighbours, and their places on the kernel’s curve";
    const head = h("div", { class: "probe-head" }, this.#title, close);
    this.element = h(
      "div",
      { class: "probe", part: "probe", "data-corner": CORNERS[0], hidden: true },
      head,
      this.#surface.element,
      this.#sum,
    );
  }

  /** `spoken` has a screen reader say the sum, which it must not do for every frame. */
  show(around: Neighbourhood | undefined, pinned: boolean, spoken: boolean): void {
    this.#around = around;
    this.element.hidden = !around;
    if (!around) return;
    this.element.classList.toggle("pinned", pinned);
    this.#sum.ariaLive = spoken ? "polite" : "off";
    const reach = `H = ${formatNumber(around.support, 2)}`;
    setText(
      this.#title,
      `Particle ${formatCount(around.index)} and ${around.neighbours.length} others, ${reach}`,
    );
    setText(this.#density, formatNumber(around.density, 4));
    const mirrored = around.walls.length > 0 ? ". Those past the wall are mirror images." : "";
    setText(this.#terms, `= ${spelt(around)}${mirrored}`);
    this.#surface.invalidate();
  }

  /**
   * Keeps the card off a ring on the screen: in a corner of the picture if one is free, and otherwise under it. It stays
   * where it is for as long as it can, unless asked to choose `afresh`.
   */
  avoid([x, y]: Pair, radius: number, afresh: boolean): void {
    const { element } = this;
    const isClear = (): boolean => {
      const { left, right, top, bottom } = element.getBoundingClientRect();
      return (
        Math.hypot(Math.max(left - x, x - right, 0), Math.max(top - y, y - bottom, 0)) > radius + CLEARANCE
      );
    };
    if (element.dataset.corner ? isClear() : !afresh) return;
    for (const corner of CORNERS) {
      element.dataset.corner = corner;
      if (isClear()) return;
    }
    delete element.dataset.corner;
  }

  dispose(): void {
    this.#surface.dispose();
  }

  #paint(context: CanvasRenderingContext2D, width: number, height: number): void {
    if (!this.#around) return;
    const { theme } = this.#surface;
    const beside = width > 1.6 * height;
    const side = beside ? height : Math.min(width, 0.56 * height);
    drawLoupe(context, this.#around, { x: beside ? 0 : (width - side) / 2, y: 0, width: side, height: side });
    const [x, y] = beside ? [side + 10, 0] : [0, side + 6];
    drawCurve(context, theme, this.#around, { x, y, width: width - x, height: height - y });
  }
}
