import { button } from "../../ui/controls.ts";
import { h, setText } from "../../ui/dom.ts";
import { withMinusSign } from "../../ui/format.ts";
import { refuseOthers } from "../attribute-text.ts";
import type { View } from "./contract.ts";
import css from "./question.css";

const OPTIONS = ["answer", "unit", "theme", "label"];

type Range = [least: number, most: number];

/** A number as people write one: with a decimal comma, a true minus sign, or a power of ten as in 3.2×10^-4. */
function readNumber(text: string): number {
  const plain = text
    .normalize("NFKC")
    .replaceAll("−", "-")
    .replace(",", ".")
    .replace(/\s*[×x*]\s*10\^?(?=[-+]?\d)/i, "e")
    .trim();
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : Number.NaN;
}

function readAnswer(text: string): Range {
  const [least = Number.NaN, most = least, ...more] = text.split("..").map(readNumber);
  if (least <= most && more.length === 0) return [least, most];
  throw new Error(`“answer” is “${text}”, but must be a number or a rising range, such as 3.0..3.3.`);
}

/** A question, a box for its answer, and an explanation that waits until the reader has tried. */
export class QuestionView implements View {
  readonly css = css;
  readonly element: HTMLElement;
  readonly #host: HTMLElement;
  readonly #input = h("input", { type: "text", size: 10, autocomplete: "off", spellcheck: "false" });
  readonly #unit = h("span");
  readonly #verdict = h("p", { class: "verdict", role: "status" });
  readonly #giveUp = button("Show the answer", () => this.#reveal(), { kind: "quiet" });
  readonly #explanation = h("slot", { name: "explanation", hidden: true });
  readonly #form: HTMLElement;
  #range: Range = [0, 0];

  constructor(host: HTMLElement) {
    this.#host = host;
    // This is not a form, because a sandboxed frame may be forbidden to submit one.
    this.#input.addEventListener("keydown", ({ key }) => key === "Enter" && this.#check());
    this.#input.addEventListener("input", () => this.#say(""));
    this.#form = h(
      "div",
      { class: "row", hidden: true },
      h("label", { class: "row" }, "Your answer", this.#input, this.#unit),
      button("Check", () => this.#check(), { kind: "primary" }),
      this.#giveUp,
    );
    this.#giveUp.hidden = true;
    const eyebrow = h("p", { class: "eyebrow" }, "Measure it yourself");
    const parts = [eyebrow, h("slot"), this.#form, this.#verdict, this.#explanation];
    this.element = h("div", { class: "question" }, ...parts);
  }

  async update(): Promise<void> {
    refuseOthers(this.#host, OPTIONS);
    const range = readAnswer(this.#host.getAttribute("answer") ?? "");
    if (String(range) !== String(this.#range)) {
      this.#explanation.hidden = this.#giveUp.hidden = true;
      this.#say("");
    }
    this.#range = range;
    setText(this.#unit, this.#host.getAttribute("unit") ?? "");
    this.#form.hidden = false;
  }

  #say(words: string, tone = ""): void {
    this.#verdict.dataset.tone = tone;
    setText(this.#verdict, words);
  }

  #check(): void {
    const [least, most] = this.#range;
    const value = readNumber(this.#input.value.replace(this.#unit.textContent ?? "", ""));
    const isRight = value >= least && value <= most;
    if (Number.isNaN(value)) this.#say("Please type one number, such as 0.25 or 3e-4.", "warning");
    else if (isRight) this.#say("That is right.", "good");
    else this.#say(`That is too ${value < least ? "low" : "high"}. Have another look.`, "warning");
    if (isRight) this.#explanation.hidden = false;
    if (!Number.isNaN(value)) this.#giveUp.hidden = !this.#explanation.hidden;
  }

  #reveal(): void {
    const [least, most] = this.#range.map((end) => withMinusSign(String(end)));
    const range =
      least === most ? `The answer is ${least}` : `A right answer lies between ${least} and ${most}`;
    this.#say(`${`${range} ${this.#unit.textContent}`.trim().replace(" %", "%")}.`);
    this.#explanation.hidden = false;
  }
}
