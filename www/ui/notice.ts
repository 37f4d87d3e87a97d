import { messageOf } from "../api/error.ts";
import { fill, h } from "./dom.ts";

export type Tone = "info" | "good" | "warning" | "error";

export function isAbort(error: unknown): boolean {
  return error instanceof Error && error.name === "AbortError";
}

/** A place for one message, hidden until there is one, and announced to screen readers. */
export class Notice {
  readonly element: HTMLElement = h("div", { class: "notice", hidden: true });

  show(tone: Tone, title: string, text = "", ...actions: HTMLElement[]): void {
    // A screen reader would recite a message that was put there again.
    const { hidden, textContent, dataset } = this.element;
    if (!hidden && actions.length === 0 && dataset.tone === tone && textContent === `${title} ${text}`)
      return;
    this.element.dataset.tone = tone;
    this.element.setAttribute("role", tone === "error" ? "alert" : "status");
    this.element.hidden = false;
    fill(this.element, h("p", {}, h("strong", {}, title), " ", text), ...actions);
  }

  /** Shows a caught error. A cancellation is not one. */
  fail(title: string, error: unknown, ...actions: HTMLElement[]): void {
    if (isAbort(error)) return;
    this.show("error", title, messageOf(error), ...actions);
  }

  clear(): void {
    if (this.element.hidden) return;
    this.element.hidden = true;
    fill(this.element);
  }
}
