import { button, fill, h } from "../ui/index.ts";
import { keep, recall } from "./storage.ts";
import "./undo.css";

interface Step<Work> {
  /** What was done, in words that can follow "Undo", such as "opening star.txt". */
  action: string;
  work: Work;
}

type Direction = "Undo" | "Redo";

const MOST_STEPS = 10;
/** The steps that are stored share localStorage with the work itself, which matters more. */
const MOST_CHARACTERS = 250_000;

/** The work that a view has replaced, with the buttons that bring it back. It outlasts a reload. */
export class UndoHistory<Work> {
  readonly element: HTMLElement = h("div", { class: "undo" });
  readonly #key: string;
  readonly #swap: (work: Work) => Work | Promise<Work>;
  readonly #steps: Record<Direction, Step<Work>[]>;
  readonly #buttons = { Undo: this.#button("Undo"), Redo: this.#button("Redo") };
  #busy = false;

  /** `swap` puts earlier work in the view, and returns the work that it took the place of. */
  constructor(key: string, swap: (work: Work) => Work | Promise<Work>) {
    this.#key = key;
    this.#swap = swap;
    this.#steps = { Undo: [], Redo: [], ...recall<object>(key) };
    fill(this.element, this.#buttons.Undo, this.#buttons.Redo);
    this.#show();
  }

  /** Notes that `action` has replaced `work`. */
  record(action: string, work: Work): void {
    this.#steps.Undo = [...this.#steps.Undo, { action, work }].slice(-MOST_STEPS);
    this.#steps.Redo = [];
    this.#save();
  }

  #button(direction: Direction): HTMLButtonElement {
    return button(direction, () => void this.#go(direction), { kind: "quiet" });
  }

  async #go(direction: Direction): Promise<void> {
    const step = this.#steps[direction].at(-1);
    if (!step || this.#busy) return;
    const opposite = direction === "Undo" ? "Redo" : "Undo";
    this.#busy = true;
    try {
      const work = await this.#swap(step.work);
      this.#steps[direction] = this.#steps[direction].filter((other) => other !== step);
      this.#steps[opposite].push({ action: step.action, work });
    } finally {
      this.#busy = false;
    }
    this.#save();
    if (this.#buttons[direction].hidden) this.#buttons[opposite].focus({ preventScroll: true });
  }

  #save(): void {
    const newest = (steps: Step<Work>[]): Step<Work>[] =>
      JSON.stringify(steps).length > MOST_CHARACTERS ? newest(steps.slice(1)) : steps;
    keep(this.#key, { Undo: newest(this.#steps.Undo), Redo: newest(this.#steps.Redo) });
    this.#show();
  }

  #show(): void {
    for (const direction of ["Undo", "Redo"] as const) {
      const step = this.#steps[direction].at(-1);
      this.#buttons[direction].hidden = !step;
      this.#buttons[direction].textContent = `${direction} ${step?.action ?? ""}`;
    }
    this.element.hidden = this.#buttons.Undo.hidden && this.#buttons.Redo.hidden;
  }
}
