// Help that opens on a click, a tap or a key, and so needs no hover.

import { type Child, h } from "./dom.ts";
import { GLOSSARY, type Term } from "./glossary.ts";

const EDGE = 8;

let close: (() => void) | undefined;

function open(opener: HTMLElement, text: Child[]): void {
  const note = h("span", { class: "explanation", role: "status", popover: "manual" }, ...text);
  opener.after(note);
  // The top layer is above a dialog or a full screen, and no ancestor clips it.
  note.showPopover?.();
  const anchor = opener.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = note;
  const fitsBelow = anchor.bottom + offsetHeight + EDGE < innerHeight;
  const rightmost = document.documentElement.clientWidth - offsetWidth - EDGE;
  note.style.left = `${Math.max(EDGE, Math.min(anchor.left, rightmost))}px`;
  note.style.top = `${fitsBelow ? anchor.bottom + 6 : Math.max(EDGE, anchor.top - offsetHeight - 6)}px`;
  opener.ariaExpanded = "true";

  const shown = new AbortController();
  const { signal } = shown;
  const dismiss = (): void => {
    shown.abort();
    note.remove();
    opener.ariaExpanded = "false";
    close = undefined;
  };
  close = dismiss;
  const outside = (event: Event): boolean => !event.composedPath().some((at) => at === opener || at === note);
  addEventListener("pointerdown", (event) => outside(event) && dismiss(), { signal });
  addEventListener("focusin", (event) => outside(event) && dismiss(), { signal });
  addEventListener("keydown", ({ key }) => key === "Escape" && dismiss(), { signal });
  const scrolled = (): void => {
    if (Math.abs(opener.getBoundingClientRect().top - anchor.top) > 1) dismiss();
  };
  addEventListener("scroll", scrolled, { signal, capture: true });
}

/** `label` as a button that shows `text` beside it. */
export function explainer(label: Child, ...text: Child[]): HTMLButtonElement {
  const toggle = (): void => {
    const wasOpen = opener.ariaExpanded === "true";
    close?.();
    if (!wasOpen) open(opener, text);
  };
  const opener = h(
    "button",
    { type: "button", class: "term", "aria-expanded": "false", onclick: toggle },
    label,
  );
  return opener;
}

/** A word of the glossary that explains itself, shown as `label`. */
export function term(word: Term, label: Child = word): HTMLButtonElement {
  return explainer(label, GLOSSARY[word]);
}

/** Only these are never ordinary English, so only these are looked for in a sentence. */
const JARGON =
  /\b(GDSPH|ISPH|tiled|global stage|local stage|L1 error|[EQ][01]|reconstructed|(?<=viscosity )switch)\b/;

/** A sentence whose jargon explains itself. */
export function explained(sentence: string): Child[] {
  return sentence.split(JARGON).map((run, at) => (at % 2 ? term(run as Term) : run));
}
