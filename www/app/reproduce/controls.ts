import type { StudyProgress } from "../../api/index.ts";
import {
  checkbox,
  field,
  fill,
  formatDuration,
  h,
  icon,
  panel,
  progress,
  segmented,
  select,
  setText,
} from "../../ui/index.ts";
import { termsLine } from "../terms.ts";
import { type Choice, VISCOSITIES } from "./choice.ts";
import type { Session } from "./session.ts";

interface Actions {
  choose(changes: Partial<Choice>): void;
  run(): void;
}

const SIZES = [
  ["paper", "The paper's size"],
  ["quick", "Quick look"],
] as const;

/** What to run, how long it will take, and the button that does it. */
export class Controls {
  readonly element: HTMLElement;
  readonly #choices: HTMLFieldSetElement;
  readonly #viscosity: HTMLSelectElement;
  readonly #button = h("button", { type: "button", class: "reproduce-start", disabled: true });
  readonly #bar = progress("Progress of the studies");
  readonly #status = h("p", { class: "small reproduce-status" }, "Timing this machine…");
  readonly #current = h("code", { class: "muted" });
  #mode = "";
  /** The time that the running work was expected to take when it began. */
  expected: number | undefined;

  constructor(session: Session, actions: Actions) {
    const { size, all, viscosity } = session.choice;
    this.#viscosity = select(VISCOSITIES, viscosity, (viscosity) => actions.choose({ viscosity }));
    this.#choices = h(
      "fieldset",
      { class: "reproduce-choices" },
      segmented("Size", SIZES, size, (size) => actions.choose({ size })),
      field("Viscosity", this.#viscosity),
      termsLine(VISCOSITIES.map(([name]) => name)),
      checkbox("Every cell, not only the key ones", all, (all) => actions.choose({ all })),
    );
    this.#button.addEventListener("click", () => (session.running ? session.stop() : actions.run()));
    this.#label("play", "Reproduce the paper");
    this.#bar.hidden = this.#current.hidden = true;
    this.element = panel(
      "Run the studies here",
      this.#choices,
      this.#button,
      this.#bar,
      this.#status,
      this.#current,
    );
  }

  show({ studies: shown, choice, running, source }: Session): void {
    const { size, all, viscosity } = choice;
    const studies = shown.filter(({ ours }) => !ours).map(({ own }) => own);
    const left = studies.reduce((sum, study) => sum + study.cellsLeft, 0);
    const seconds = studies.reduce((sum, study) => sum + study.secondsLeft, 0);
    this.#choices.disabled = running;
    this.#viscosity.value = viscosity;
    for (const input of this.#choices.querySelectorAll("input")) {
      input.checked = input.type === "radio" ? input.value === size : all;
    }
    this.#button.disabled = !running && !source && left === 0;
    this.#bar.hidden = this.#current.hidden = !running;
    if (running) {
      this.#label("stop", "Stop");
      return;
    }
    this.#bar.value = 0;
    if (source) this.#label("reset", source.file ? "Run the file again" : "Run these cells again");
    else if (left === 0) this.#label("check", "Done");
    else if (studies.some(({ cells, cellsLeft }) => cellsLeft < cells.length))
      this.#label("play", "Continue");
    else if (viscosity !== "fixed") this.#label("play", "Run with this viscosity");
    else this.#label("play", size === "paper" ? "Reproduce the paper" : "Take a quick look");
    const estimate = `${left} ${left === 1 ? "cell" : "cells"} to run: about ${formatDuration(seconds)} on this machine.`;
    const words =
      left === 0 ? "Every chosen cell is done." : `${estimate} Stop at any time; finished cells are kept.`;
    setText(this.#status, source ? "This compares every bit with the cells shown." : words);
  }

  showProgress({ running, done, total, fraction, secondsLeft = this.expected }: StudyProgress): void {
    this.#bar.value = fraction;
    const left = secondsLeft === undefined ? "" : `, about ${formatDuration(secondsLeft)} to go`;
    const cells =
      running.length > 1
        ? `${done} of ${total} cells done, ${running.length} at a time`
        : `Cell ${Math.min(done + 1, total)} of ${total}`;
    setText(this.#status, `${cells}${left}.`);
    setText(this.#current, running.map(({ cell }) => cell).join("\n"));
  }

  /** Replacing the label in the middle of a press would swallow the click. */
  #label(picture: Parameters<typeof icon>[0], text: string): void {
    if (text !== this.#mode) fill(this.#button, icon(picture), text);
    this.#mode = text;
  }
}
