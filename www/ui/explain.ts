// Help that opens on a click, a tap or a key, and so needs no hover.

import { type Child, fill, h } from "./dom.ts";
import { GLOSSARY, type Term } from "./glossary.ts";

const EDGE = 8;

let close: (() => void) | undefined;

/** Puts the note by its word, and says whether that word is still on screen. */
function place(note: HTMLElement, opener: HTMLElement): boolean {
  const anchor = opener.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = note;
  const fitsBelow = anchor.bottom + offsetHeight + EDGE < innerHeight;
  const rightmost = document.documentElement.clientWidth - offsetWidth - EDGE;
  note.style.left = `${Math.max(EDGE, Math.min(anchor.left, rightmost))}px`;
  note.style.top = `${fitsBelow ? anchor.bottom + 6 : Math.max(EDGE, anchor.top - offsetHeight - 6)}px`;
  return anchor.bottom > 0 && anchor.top < innerHeight;
}

function open(opener: HTMLElement, text: Child[]): void {
  const note = h("span", { class: "explanation", role: "status", popover: "manual" }, ...text);
  opener.after(note);
  // The top layer is above a dialog or a full screen, and no ancestor clips it.
  note.showPopover?.();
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
  // The word moves when the page scrolls, and also when a run that is starting changes the layout around it.
  const follow = (): void => {
    if (signal.aborted) return;
    if (place(note, opener)) requestAnimationFrame(follow);
    else dismiss();
  };
  place(note, opener);
  requestAnimationFrame(follow);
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
  /\b(GDSPH|ISPH|[Ss]tandard SPH|tiled|global stage|local stage|L1 error|[EQ][01]|reconstructed|(?<=viscosity )switch)\b/;

/** A sentence whose jargon explains itself. */
export function explained(sentence: string): Child[] {
  return sentence
    .split(JARGON)
    .map((run, at) => (at % 2 ? term(run.endsWith(" SPH") ? "sph" : (run as Term), run) : run));
}

const sentences = new WeakMap<Element, string>();

/** Makes `parent` say this sentence, as `explained`. An explanation that is open stays so if its word is still there. */
export function setExplained(parent: Element, sentence: string): void {
  if (sentences.get(parent) === sentence) return;
  sentences.set(parent, sentence);
  const opened = parent.querySelector(".term[aria-expanded=true]")?.textContent;
  fill(parent, ...explained(sentence));
  [...parent.querySelectorAll("button")].find((word) => word.textContent === opened)?.click();
}
