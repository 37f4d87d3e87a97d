import type { Catalogue } from "../../api/index.ts";
import { field, select } from "../../ui/controls.ts";
import { h } from "../../ui/dom.ts";
import { explainer } from "../../ui/explain.ts";
import { Notice } from "../../ui/notice.ts";
import { isFlowKey } from "../catalogue.ts";
import { EOS_KEYS } from "../config-text.ts";
import { appliesTo, settingOf } from "../key-control.ts";
import type { Run } from "../run.ts";
import { fittedTo } from "../setup.ts";
import { SetupForm } from "../setup-form.ts";
import { EXAMPLES, type Example, exampleOf, usualText } from "./examples.ts";

const OWN = "Your own";
const GRAMMAR = `Use x, y, z and r, the distance from the centre, and the constants pi and e. The exact answer may use the time t too. The box runs from −0.5 to 0.5 unless you change it.

Operators: + - * / ^. The comparisons < <= > >= == != and the words and, or and not give 1 or 0.

Functions: sqrt exp ln abs sign step heaviside floor erf sin cos tan tanh atan arctan2 min max hypot.

To choose between two values, write a if condition else b, or where(condition, a, b).

The density may be 0 in places, which are then empty. The pressure must be positive wherever there is gas. Press Enter to run.`;

/** The gas's starting state. Of the last two, a flow has the one that its equation of state takes. */
const STATE_KEYS = ["density", "vx", "vy", "vz", ...EOS_KEYS];
/** These come first among the rest. */
const MEDIUM_KEYS = ["boundary", "eos"];

/** Each changes the first run, or rejects with the reason why not. */
export interface FormulaActions {
  edit(key: string, text: string): Promise<void>;
  takeExample(example: Example, previous: Example | undefined): Promise<void>;
}

/** The formulas of a run whose flow is typed, and examples to start from. */
export class FormulaEditor {
  readonly element: HTMLElement;
  /** The gas's starting state, and the settings that most flows do without. */
  readonly #forms: [SetupForm, SetupForm];
  readonly #more: HTMLDetailsElement;
  readonly #examples: HTMLSelectElement;
  readonly #notice = new Notice();
  #keys: string[] = [];
  #dimensions = 3;
  #wasUnusual = false;
  #latestExample: Example | undefined;

  constructor(actions: FormulaActions) {
    const form = (): SetupForm => new SetupForm((_, key, text) => actions.edit(key, text).then(() => true));
    this.#forms = [form(), form()];
    this.#more = h("details", {}, h("summary", {}, "Walls, gravity, water and more"), this.#forms[1].element);
    this.#examples = select([OWN, ...EXAMPLES.map(({ name }) => name)], OWN, (chosen) => {
      const example = EXAMPLES.find(({ name }) => name === chosen) ?? EXAMPLES[0];
      this.forgetDrafts();
      const previous = this.#latestExample;
      const cleared = Object.fromEntries(this.#keys.map((key) => [key, undefined]));
      actions
        .takeExample(
          { ...example, formulas: { ...cleared, ...fittedTo(this.#dimensions, example.formulas) } },
          previous,
        )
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
    const keys = catalogue.keys
      .filter((key) => isFlowKey(key, catalogue) && appliesTo(key, run))
      .map(({ name }) => name);
    const locked = keys.filter((key) => lockedControls.includes("formula") || lockedControls.includes(key));
    const state = STATE_KEYS.filter((key) => keys.includes(key) && settingOf(run, key) !== undefined);
    const more = [...new Set([...MEDIUM_KEYS, ...keys])].filter((key) => !STATE_KEYS.includes(key));
    const layout = { locked, paired: [], withUnset: true };
    this.#keys = keys;
    this.#dimensions = run.config.dimensions;
    this.#forms[0].show(catalogue, runs, { ...layout, keys: state });
    this.#forms[1].show(catalogue, runs, { ...layout, keys: more });
    const textOf = (key: string): string => String(settingOf(run, key) ?? usualText(key));
    const isUnusual = more.some((key) => textOf(key) !== usualText(key));
    // Once the reader has folded it again, it stays so.
    if (isUnusual && !this.#wasUnusual) this.#more.open = true;
    this.#wasUnusual = isUnusual;
    const running = exampleOf({ ...run.config });
    this.#latestExample = running ?? this.#latestExample;
    this.#examples.value = running?.name ?? OWN;
    this.#examples.disabled = locked.length > 0;
    this.#notice.clear();
  }

  forgetDrafts(): void {
    for (const form of this.#forms) form.forgetDrafts();
  }
}
