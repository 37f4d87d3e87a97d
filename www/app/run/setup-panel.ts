import { isFlowKey } from "../../player/catalogue.ts";
import type { Player } from "../../player/player.ts";
import { type OnEdit, SetupForm } from "../../player/setup-form.ts";
import { checkbox, field, h, Notice, panel } from "../../ui/index.ts";

const IN_VIEW = ["problem", "method", "kernel", "neighbours", "viscosity", "nx"];
/** These have controls of their own, by the pictures. So have the formulas of a typed flow. */
const ELSEWHERE = ["dimensions", "pushes"];

export interface SetupActions {
  edit: OnEdit;
  /** Each of these two fails with the reason if the change is refused. */
  compare(on: boolean): Promise<void>;
  stopAt(text: string): void;
}

/** Every config key: the six that matter most in view, and the rest folded away. */
export class SetupPanel {
  readonly element: HTMLElement;
  readonly #notice = new Notice();
  readonly #main: SetupForm;
  readonly #more: SetupForm;
  readonly #compare: HTMLLabelElement;
  readonly #hint = h("p", { class: "muted small" }, "The second run follows the first until changed.");
  readonly #until = h("input", { type: "text", name: "until", inputmode: "decimal", autocomplete: "off" });
  #shownEnd: number | undefined;

  constructor(actions: SetupActions) {
    this.#main = new SetupForm(actions.edit);
    this.#more = new SetupForm(actions.edit);
    this.#compare = checkbox("Compare two runs", true, (on) =>
      actions.compare(on).catch((error) => {
        this.#notice.fail("Not changed.", error);
        this.#showComparing(!on);
      }),
    );
    this.#until.addEventListener("change", () => {
      try {
        this.#shownEnd = undefined;
        actions.stopAt(this.#until.value);
      } catch (error) {
        this.#notice.fail("Not changed.", error);
        this.#until.ariaInvalid = "true";
      }
    });
    const more = h("details", {}, h("summary", {}, "More settings"), this.#more.element);
    const head = h("header", {}, h("h2", {}, "Set-up"), this.#compare);
    const until = field("Stop at time", this.#until);
    this.element = panel(null, head, this.#main.element, until, this.#notice.element, more, this.#hint);
    this.element.classList.add("run-setup");
  }

  show({ catalogue, runs, endTime }: Player): void {
    if (!catalogue || runs.length === 0) return;
    const here = catalogue.keys.filter(
      (key) => !ELSEWHERE.includes(key.name) && !(isFlowKey(key, catalogue) && runs[0]?.problem.typed),
    );
    const all = here.map(({ name }) => name);
    const layout = { locked: [], paired: all, withUnset: true };
    this.#main.show(catalogue, runs, { ...layout, keys: IN_VIEW });
    this.#more.show(catalogue, runs, { ...layout, keys: all.filter((key) => !IN_VIEW.includes(key)) });
    this.#showComparing(runs.length > 1);
    // Text that is being typed is not overwritten when something else changes.
    if (endTime === this.#shownEnd && this.#until.matches(":focus")) return;
    this.#shownEnd = endTime;
    // A problem may end at a time such as 2π, whose last digits would only distract.
    this.#until.value = String(Number(endTime.toPrecision(7)));
    this.#until.ariaInvalid = null;
    this.#notice.clear();
  }

  forgetDrafts(): void {
    for (const form of [this.#main, this.#more]) form.forgetDrafts();
  }

  #showComparing(on: boolean): void {
    (this.#compare.control as HTMLInputElement).checked = on;
    this.#hint.hidden = !on;
  }
}
