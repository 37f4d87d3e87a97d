import { h, subscriptRuns } from "../ui/dom.ts";
import type { Series } from "./types.ts";

const PALETTE_SIZE = 8;
const NEUTRALS = ["ink", "muted", "line", "line-strong", "surface"];
const TOKENS = [...NEUTRALS, ...Array.from({ length: PALETTE_SIZE }, (_, at) => `series-${at}`)];

export function colourToken(colour: NonNullable<Series["colour"]>): string {
  return typeof colour === "number" ? `series-${colour % PALETTE_SIZE}` : colour;
}

/**
 * The design tokens as colours that a canvas can use. Each colours a hidden swatch that has a brief transition, because
 * the end of a transition is the only signal that a browser gives when an inherited colour changes.
 */
export class Theme {
  readonly element: HTMLElement;
  readonly #swatches = new Map(TOKENS.map((token) => [token, h("i", { style: `color: var(--${token})` })]));
  readonly #colours = new Map<string, string>();
  #family = "";

  constructor(onChange: () => void) {
    this.element = h("span", { class: "theme-probe", "aria-hidden": "true" }, ...this.#swatches.values());
    this.element.addEventListener("transitionend", (event) => {
      event.stopPropagation();
      this.forget();
      onChange();
    });
  }

  forget(): void {
    this.#colours.clear();
    this.#family = "";
  }

  colour(token: string): string {
    const colour =
      this.#colours.get(token) || getComputedStyle(this.#swatches.get(token) ?? this.element).color;
    this.#colours.set(token, colour);
    return colour;
  }

  font(size: number, weight = 400): string {
    this.#family ||= getComputedStyle(this.element).fontFamily;
    return `${weight} ${size}px ${this.#family || "sans-serif"}`;
  }
}

/** Writes an axis label, with its subscripts, centred on a point; `upright` turns it to read upwards. */
export function drawLabel(
  context: CanvasRenderingContext2D,
  theme: Theme,
  label: string,
  [x, y]: [number, number],
  upright = false,
): void {
  context.save();
  context.translate(x, y);
  if (upright) context.rotate(-Math.PI / 2);
  context.textAlign = "left";
  context.textBaseline = "middle";
  context.fillStyle = theme.colour("muted");
  const runs = subscriptRuns(label).map((text, at) => {
    context.font = theme.font(at % 2 ? 9.5 : 12);
    return { text, font: context.font, drop: at % 2 ? 3.5 : 0, width: context.measureText(text).width };
  });
  let left = -runs.reduce((sum, run) => sum + run.width, 0) / 2;
  for (const run of runs) {
    context.font = run.font;
    context.fillText(run.text, left, run.drop);
    left += run.width;
  }
  context.restore();
}
