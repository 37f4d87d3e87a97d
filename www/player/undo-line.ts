import { button } from "../ui/controls.ts";
import { fill, h } from "../ui/dom.ts";

/** Says that the reader's work has been replaced, and offers it back. */
export class UndoLine {
  readonly element: HTMLElement = h("p", { class: "undo-line", role: "status", hidden: true });
  #words: string | undefined;

  /** After several replacements of one kind, the way back still leads to what the first replaced. */
  offer(words: string, undo: () => void): void {
    if (words === this.#words) return;
    this.#words = words;
    this.element.hidden = false;
    fill(this.element, words, " ", button("Undo", undo, { kind: "quiet" }));
  }

  withdraw(): void {
    this.#words = undefined;
    this.element.hidden = true;
  }
}
