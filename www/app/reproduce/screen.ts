import type { Glimpse } from "../../api/index.ts";
import { formatNumber, h, setText } from "../../ui/index.ts";

/** Plays the pictures of one cell as it runs. */
export class Screen {
  readonly element: HTMLElement;
  readonly #canvas: HTMLCanvasElement;
  readonly #state = h("span", { class: "muted" });

  constructor(name: string) {
    this.#canvas = h("canvas", { role: "img", "aria-label": `${name}: the gas, as it is computed` });
    const caption = h("figcaption", { class: "small" }, h("strong", {}, name), this.#state);
    this.element = h("figure", { class: "reproduce-screen" }, this.#canvas, caption);
  }

  clear(words: string): void {
    this.#canvas.width = this.#canvas.height = 1;
    this.say(words);
  }

  say(words: string): void {
    setText(this.#state, words);
  }

  show({ time, l1, width, height, pixels }: Glimpse): void {
    Object.assign(this.#canvas, { width, height });
    this.#canvas.getContext("2d")?.putImageData(new ImageData(pixels, width), 0, 0);
    const error = l1 === undefined ? "" : `, error ${formatNumber(l1)}`;
    this.say(time === undefined ? "Relaxing the glass" : `t = ${time.toFixed(2)}${error}`);
  }
}
