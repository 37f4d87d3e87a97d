import type { Player } from "../../player/player.ts";
import { type OnEdit, SetupForm } from "../../player/setup-form.ts";
import { checkbox, field, h, Notice, panel } from "../../ui/index.ts";

const IN_VIEW = ["problem", "method", "kernel", "neighbours", "viscosity", "nx"];
/** These have controls of their own, by the pictures. */
const ELSEWHERE = ["dimensions", "pushes", "density", "vx", "vy", "vz", "pressure"];

export interface SetupActions {
  edit: OnEdit;
  /** Each says whether the change was accepted. */
  compare(on: boolean): Promise<boolean>;
  stopAt(text: string): boolean;
}

/** Every config key: the six that matter most in view, and the rest folded away. */
export class SetupPanel {
  readonly element: HTMLElement;
  /** Says why a setting was refused, beside the settings. */
  readonly notice = new Notice();
  readonly #main: SetupForm;
  readonly #more: SetupForm;
  readonly #compare: HTMLLabelElement;
  readonly #hint = h("p", { class: "muted small" }, "The second run follows the first until changed.");
  readonly #until = h("input", { type: "text", name: "until", inputmode: "decimal", autocomplete: "off" });

  constructor(actions: SetupActions) {
    this.#main = new SetupForm(actions.edit);
    this.#more = new SetupForm(actions.edit);
    this.#compare = checkbox("Compare two runs", true, async (on) => {
      if (!(await actions.compare(on))) this.#showComparing(!on);
    });
    this.#until.addEventListener("change", () => {
      this.#until.ariaInvalid = actions.stopAt(this.#until.value) ? null : "true";
    });
    const more = h("details", {}, h("summary", {}, "More settings"), this.#more.element);
    const head = h("header", {}, h("h2", {}, "Set-up"), this.#compare);
    const until = field("Stop at time", this.#until);
    this.element = panel(null, head, this.#main.element, until, this.notice.element, more, this.#hint);
    this.element.classList.add("run-setup");
  }

  show({ catalogue, runs, endTime }: Player): void {
    if (!catalogue) return;
    const all = catalogue.keys.map(({ name }) => name).filter((name) => !ELSEWHERE.includes(name));
    const layout = { locked: [], paired: all };
    this.#main.show(catalogue, runs, { ...layout, keys: IN_VIEW });
    this.#more.show(catalogue, runs, { ...layout, keys: all.filter((key) => !IN_VIEW.includes(key)) });
    this.#showComparing(runs.length > 1);
    this.#until.value = String(endTime);
    this.#until.ariaInvalid = null;
    this.notice.clear();
  }

  #showComparing(on: boolean): void {
    (this.#compare.control as HTMLInputElement).checked = on;
    this.#hint.hidden = !on;
  }
}
