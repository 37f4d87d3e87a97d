import { messageOf } from "../api/error.ts";
import type { Catalogue } from "../api/index.ts";
import { fill, h, symbol } from "../ui/dom.ts";
import { explainer } from "../ui/explain.ts";
import { isAbort } from "../ui/notice.ts";
import {
  type Control,
  helpFor,
  type Key,
  makeControl,
  settingOf,
  shownValue,
  typedValue,
  unlistedKernel,
} from "./key-control.ts";
import { keyName } from "./names.ts";
import type { Run } from "./run.ts";

export interface FormLayout {
  keys: readonly string[];
  locked: readonly string[];
  /** The keys for which a second run gets a control of its own. */
  paired: readonly string[];
}

/** Resolves to whether the value was accepted, or rejects with a reason, which is shown under the control. */
export type OnEdit = (place: number, key: string, text: string) => Promise<boolean>;

/** Why a value was refused. The engine follows a formula's fault with an excerpt, and a caret under the place. */
function complaint(control: Control, key: string, error: unknown): HTMLElement {
  const [reason = "", ...pointer] = messageOf(error).split("\n");
  const place = Number(/character (\d+)/.exec(reason)?.[1]);
  const ownFault = reason.startsWith(`${key}: `);
  if (ownFault && place > 0 && control instanceof HTMLInputElement && control.matches(":focus"))
    control.setSelectionRange(place - 1, place);
  const words = ownFault ? reason.slice(key.length + 2).replace(/^formula, c/, "C") : reason;
  const excerpt = pointer.length > 0 && h("code", {}, pointer.join("\n"));
  return h("p", { class: "complaint", role: "alert" }, words, excerpt);
}

/** Controls for config keys, made from the engine's catalogue: one for each run where two are compared. */
export class SetupForm {
  readonly element: HTMLElement = h("div", { class: "setup", part: "setup", hidden: true });
  readonly #onEdit: OnEdit;
  #controls: { control: Control; key: string; place: number }[] = [];
  #shape = "";

  constructor(onEdit: OnEdit) {
    this.#onEdit = onEdit;
  }

  show(catalogue: Catalogue, runs: readonly Run[], layout: FormLayout): void {
    const keys = layout.keys.flatMap((name) => catalogue.keys.filter((key) => key.name === name));
    const offered = (run: Run): boolean[] => keys.map(({ name }) => settingOf(run, name) !== undefined);
    const shape = JSON.stringify([
      layout,
      runs.map((run) => [run.config.problem, offered(run), unlistedKernel(catalogue, run)]),
    ]);
    if (shape !== this.#shape) this.#rebuild(keys, catalogue, runs, layout);
    this.#shape = shape;
    for (const old of this.element.querySelectorAll(".complaint")) old.remove();
    for (const { control, key, place } of this.#controls) {
      const text = shownValue(key, catalogue, runs[place] as Run);
      // What is being typed into one control survives the news that another was accepted.
      const typing = control.matches("input:focus") && control.dataset.shown === text && !control.ariaInvalid;
      if (!typing) control.value = control.dataset.shown = text;
      control.ariaInvalid = null;
      control.classList.toggle("follows", place > 0 && text === shownValue(key, catalogue, runs[0] as Run));
    }
  }

  async #submit(control: Control, place: number, key: Key): Promise<void> {
    const row = control.closest(".field");
    row?.querySelector(".complaint")?.remove();
    try {
      if (!(await this.#onEdit(place, key.name, typedValue(key, control.value))))
        control.ariaInvalid = "true";
    } catch (error) {
      if (isAbort(error)) return;
      control.ariaInvalid = "true";
      row?.append(complaint(control, key.name, error));
    }
  }

  #rebuild(keys: Key[], catalogue: Catalogue, runs: readonly Run[], layout: FormLayout): void {
    const focused = this.#controls.find(({ control }) => control.matches(":focus"));
    this.#controls = [];
    const rows = keys.flatMap((key) => {
      const paired = runs.length > 1 && layout.paired.includes(key.name);
      const controls = (paired ? runs : runs.slice(0, 1)).map((run, place) => {
        if (settingOf(run, key.name) === undefined) return undefined;
        const control = makeControl(key, catalogue, run);
        control.name = place === 0 ? key.name : `vs.${key.name}`;
        control.ariaLabel = keyName(key.name).replace("_", "") + (paired ? `, run ${"AB"[place]}` : "");
        control.disabled = layout.locked.includes(key.name);
        control.addEventListener("change", () => this.#submit(control, place, key));
        this.#controls.push({ control, key: key.name, place });
        return control;
      });
      if (!controls.some(Boolean)) return [];
      const cells = h("div", {}, ...controls.map((control) => control ?? h("span")));
      const label = h("span", {}, explainer(symbol(keyName(key.name)), helpFor(key)));
      return [h("div", { class: paired ? "field paired" : "field", "data-key": key.name }, label, cells)];
    });
    fill(this.element, ...rows);
    this.element.hidden = rows.length === 0;
    // The reader was using this control; its replacement takes over.
    const heir = this.#controls.find(({ control }) => control.name === focused?.control.name);
    heir?.control.focus({ preventScroll: true });
  }
}
