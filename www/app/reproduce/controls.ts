import type { BatchProgress } from "../../api/index.ts";
import {
  checkbox,
  fill,
  formatDuration,
  h,
  icon,
  panel,
  progress,
  segmented,
  setText,
} from "../../ui/index.ts";
import type { Session, Size } from "./session.ts";

interface Actions {
  choose(size: Size, all: boolean): void;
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
  readonly #button = h("button", { type: "button", class: "primary reproduce-start", disabled: true });
  readonly #bar = progress("Progress of the studies");
  readonly #status = h("p", { class: "small reproduce-status" }, "Timing this machine…");
  readonly #current = h("code", { class: "muted" });
  #mode = "";
  /** The time that the running work was expected to take when it began. */
  expected: number | undefined;

  constructor(session: Session, actions: Actions) {
    this.#choices = h(
      "fieldset",
      { class: "reproduce-choices" },
      segmented<Size>("Size", SIZES, session.size, (size) => actions.choose(size, session.all)),
      checkbox("Every cell, not only the key ones", session.all, (all) => actions.choose(session.size, all)),
    );
    this.#button.addEventListener("click", () => (session.running ? session.stop() : actions.run()));
    this.#label("play", "Reproduce the paper");
    this.#bar.hidden = this.#current.hidden = true;
    this.element = panel("What to run", this.#choices, this.#button, this.#bar, this.#status, this.#current);
  }

  show({ studies, size, all, running, file, results }: Session): void {
    const left = studies.reduce((sum, study) => sum + study.cellsLeft, 0);
    const seconds = studies.reduce((sum, study) => sum + study.secondsLeft, 0);
    this.#choices.disabled = running;
    for (const input of this.#choices.querySelectorAll("input")) {
      input.checked = input.type === "radio" ? input.value === size : all;
    }
    this.#button.disabled = !running && !file && left === 0;
    this.#bar.hidden = this.#current.hidden = !running;
    if (running) {
      this.#label("stop", "Stop");
      return;
    }
    this.#bar.value = 0;
    if (file) this.#label("reset", "Run the file again");
    else if (left === 0) this.#label("check", "Done");
    else if (results?.cells.length) this.#label("play", "Continue");
    else this.#label("play", size === "paper" ? "Reproduce the paper" : "Take a quick look");
    const estimate = `${left} ${left === 1 ? "cell" : "cells"} to run: about ${formatDuration(seconds)} on this machine.`;
    const words =
      left === 0 ? "Every chosen cell is done." : `${estimate} Stop at any time; finished cells are kept.`;
    setText(this.#status, file ? "This compares every bit with the file's." : words);
  }

  showProgress({ cell, done, total, fraction, secondsLeft = this.expected }: BatchProgress): void {
    this.#bar.value = fraction;
    const left = secondsLeft === undefined ? "" : `, about ${formatDuration(secondsLeft)} to go`;
    setText(this.#status, `Cell ${Math.min(done + 1, total)} of ${total}${left}.`);
    setText(this.#current, cell);
  }

  /** Replacing the label in the middle of a press would swallow the click. */
  #label(picture: Parameters<typeof icon>[0], text: string): void {
    if (text !== this.#mode) fill(this.#button, icon(picture), text);
    this.#mode = text;
  }
}
