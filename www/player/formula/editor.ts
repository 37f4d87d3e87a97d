import type { Catalogue } from "../../api/index.ts";
import { field, select } from "../../ui/controls.ts";
import { h } from "../../ui/dom.ts";
import { explainer } from "../../ui/explain.ts";
import { Notice } from "../../ui/notice.ts";
import type { Settings } from "../config-text.ts";
import type { Colour } from "../display.ts";
import { settingOf } from "../key-control.ts";
import type { Run } from "../run.ts";
import { SetupForm } from "../setup-form.ts";
import { EXAMPLES } from "./examples.ts";

const OWN = "Your own";
const GRAMMAR = `Use x, y, z and r, the distance from the centre, and the constants pi and e. The box runs from −0.5 to 0.5 unless you change it, and wraps round at its edges.

Operators: + - * / ^, and < <= > >=, which give 1 or 0.

Functions: sqrt exp ln abs sign step floor erf sin cos tan tanh atan min max hypot atan2, and if(condition, then, otherwise).

Density and pressure must be positive everywhere. Press Enter to run.`;

/** Sets these keys in the first run, perhaps with a colour. Rejects with the reason if they are refused. */
export type ApplyFormulas = (formulas: Settings, colour?: Colour) => Promise<void>;

/** The formulas of a `formula` run, and examples to start from. */
export class FormulaEditor {
  readonly element: HTMLElement;
  readonly #form: SetupForm;
  readonly #examples: HTMLSelectElement;
  readonly #notice = new Notice();

  constructor(apply: ApplyFormulas) {
    this.#form = new SetupForm((_, key, text) => apply({ [key]: text }).then(() => true));
    this.#examples = select([OWN, ...EXAMPLES.map(({ name }) => name)], OWN, (chosen) => {
      const { formulas, colour } = EXAMPLES.find(({ name }) => name === chosen) ?? EXAMPLES[0];
      apply({ ...formulas, vz: undefined }, colour).catch((error) =>
        this.#notice.fail("Not changed.", error),
      );
    });
    this.#examples.name = "example";
    (this.#examples.options[0] as HTMLOptionElement).disabled = true;
    const help = h("p", { class: "muted small" }, explainer("What can a formula hold?", GRAMMAR));
    const parts = [
      field("Start from an example", this.#examples),
      this.#notice.element,
      this.#form.element,
      help,
    ];
    this.element = h("div", { class: "formulas", part: "formulas" }, ...parts);
  }

  show(catalogue: Catalogue, runs: readonly Run[], locked: boolean): void {
    const [run] = runs;
    this.element.hidden = run?.config.problem !== "formula";
    if (!run) return;
    const keys = ["density", "vx", "vy", ...(run.config.dimensions === 2 ? [] : ["vz"]), "pressure"];
    this.#form.show(catalogue, runs, { keys, locked: locked ? keys : [], paired: [] });
    const running = EXAMPLES.find(({ formulas }) =>
      Object.entries(formulas).every(([key, text]) => settingOf(run, key) === text),
    );
    this.#examples.value = running?.name ?? OWN;
    this.#examples.disabled = locked;
    this.#notice.clear();
  }
}
