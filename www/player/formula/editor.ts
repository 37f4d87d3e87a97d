import type { Catalogue } from "../../api/index.ts";
import { field, select } from "../../ui/controls.ts";
import { h } from "../../ui/dom.ts";
import { explainer } from "../../ui/explain.ts";
import { Notice } from "../../ui/notice.ts";
import type { Settings } from "../config-text.ts";
import type { Colour } from "../display.ts";
import { appliesTo, settingOf } from "../key-control.ts";
import type { Run } from "../run.ts";
import { SetupForm } from "../setup-form.ts";
import { EXAMPLES } from "./examples.ts";

const OWN = "Your own";
const GRAMMAR = `Use x, y, z and r, the distance from the centre, and the constants pi and e. The box runs from −0.5 to 0.5 unless you change it, and wraps round at its edges.

Operators: + - * / ^, and < <= > >=, which give 1 or 0.

Functions: sqrt exp ln abs sign step floor erf sin cos tan tanh atan min max hypot atan2, and if(condition, then, otherwise).

Density and pressure must be positive everywhere. Press Enter to run.`;

/** Each changes the first run, or rejects with the reason why not. */
export interface FormulaActions {
  edit(key: string, text: string): Promise<void>;
  takeExample(formulas: Settings, colour: Colour): Promise<void>;
}

/** The formulas of a run whose flow is typed, and examples to start from. */
export class FormulaEditor {
  readonly element: HTMLElement;
  /** The gas's starting state, and the formulas that most flows do without. */
  readonly #forms: [SetupForm, SetupForm];
  readonly #more: HTMLDetailsElement;
  readonly #examples: HTMLSelectElement;
  readonly #notice = new Notice();
  #keys: string[] = [];

  constructor(actions: FormulaActions) {
    const form = (): SetupForm => new SetupForm((_, key, text) => actions.edit(key, text).then(() => true));
    this.#forms = [form(), form()];
    this.#more = h("details", {}, h("summary", {}, "More formulas"), this.#forms[1].element);
    this.#examples = select([OWN, ...EXAMPLES.map(({ name }) => name)], OWN, (chosen) => {
      const { formulas, colour } = EXAMPLES.find(({ name }) => name === chosen) ?? EXAMPLES[0];
      this.forgetDrafts();
      const cleared = Object.fromEntries(this.#keys.map((key) => [key, undefined]));
      actions
        .takeExample({ ...cleared, ...formulas }, colour)
        .catch((error) => this.#notice.fail("Not changed.", error));
    });
    this.#examples.name = "example";
    (this.#examples.options[0] as HTMLOptionElement).disabled = true;
    const help = h("p", { class: "muted small" }, explainer("What can a formula hold?", GRAMMAR));
    const parts = [
      field("Start from an example", this.#examples),
      this.#notice.element,
      this.#forms[0].element,
      this.#more,
      help,
    ];
    this.element = h("div", { class: "formulas", part: "formulas" }, ...parts);
  }

  show(catalogue: Catalogue, runs: readonly Run[], lockedControls: readonly string[]): void {
    const [run] = runs;
    if (!run?.problem.typed) return;
    const keys = catalogue.keys.filter((key) => key.formula && appliesTo(key, run)).map(({ name }) => name);
    const locked = keys.filter((key) => lockedControls.includes("formula") || lockedControls.includes(key));
    const stateCount = 1 + keys.findLastIndex((key) => key in EXAMPLES[0].formulas);
    const [state, more] = [keys.slice(0, stateCount), keys.slice(stateCount)];
    const layout = { locked, paired: [], withUnset: true };
    this.#keys = keys;
    this.#forms[0].show(catalogue, runs, { ...layout, keys: state });
    this.#forms[1].show(catalogue, runs, { ...layout, keys: more });
    const textOf = (key: string): unknown => settingOf(run, key) ?? "0";
    this.#more.hidden = more.length === 0;
    this.#more.open ||= more.some((key) => textOf(key) !== "0");
    const running = EXAMPLES.find(({ formulas }) =>
      keys.every((key) => textOf(key) === ((formulas as Settings)[key] ?? "0")),
    );
    this.#examples.value = running?.name ?? OWN;
    this.#examples.disabled = locked.length > 0;
    this.#notice.clear();
  }

  forgetDrafts(): void {
    for (const form of this.#forms) form.forgetDrafts();
  }
}
