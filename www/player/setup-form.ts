import { type GlassboxError, messageOf } from "../api/error.ts";
import type { Catalogue } from "../api/index.ts";
import { fill, h, symbol } from "../ui/dom.ts";
import { explainer } from "../ui/explain.ts";
import { isAbort } from "../ui/notice.ts";
import type { Key } from "./catalogue.ts";
import {
  appliesTo,
  type Control,
  helpFor,
  makeControl,
  settingOf,
  shownValue,
  unlistedKernel,
} from "./key-control.ts";
import type { Run } from "./run.ts";

export interface FormLayout {
  keys: readonly string[];
  locked: readonly string[];
  /** The keys for which a second run gets a control of its own. */
  paired: readonly string[];
  /** Whether a key that the problem has, but that the run's config leaves out, gets an empty control. */
  withUnset?: boolean;
}

/** Resolves to whether the value was accepted, or rejects with a reason, which is shown under the control. */
export type OnEdit = (place: number, key: string, text: string) => Promise<boolean>;

/** One control, and the value that its run has. */
interface Field {
  control: Control;
  key: string;
  place: number;
  running: string;
}

/**
 * Text that the reader has typed into a control, but that the run does not have. It survives edits to other controls.
 */
interface Draft {
  text: string;
  /** The run's value when this was written. */
  over: string;
  state: "typing" | "sent" | "refused";
  complaint?: HTMLElement;
}

/** The value that the run has, since a control with refused text no longer shows it. */
function stillUsed({ control, running }: Field): HTMLElement {
  const hidden = !running || control instanceof HTMLSelectElement;
  return h("span", { class: "still-used", hidden }, `The run still uses ${running}.`);
}

function complaint(field: Field, error: unknown): HTMLElement {
  const { control, key } = field;
  const { key: blamed, reason = messageOf(error), place, excerpt } = error as Partial<GlassboxError>;
  const typed = control instanceof HTMLInputElement;
  if (blamed === key && place && typed && control.matches(":focus"))
    control.setSelectionRange(place - 1, place);
  const where = blamed && blamed !== key ? `${blamed}: ` : place ? `Character ${place}: ` : "";
  return h(
    "p",
    { class: "complaint", role: "alert" },
    where + reason,
    excerpt && h("code", {}, excerpt),
    stillUsed(field),
  );
}

/** Controls for config keys, made from the engine's catalogue: one for each run where two are compared. */
export class SetupForm {
  readonly element: HTMLElement = h("div", { class: "setup", part: "setup", hidden: true });
  readonly #onEdit: OnEdit;
  #fields = new Map<string, Field>();
  readonly #drafts = new Map<string, Draft>();
  #shape = "";

  constructor(onEdit: OnEdit) {
    this.#onEdit = onEdit;
  }

  show(catalogue: Catalogue, runs: readonly Run[], layout: FormLayout): void {
    const keys = layout.keys.flatMap((name) => catalogue.keys.filter((key) => key.name === name));
    const offered = (run: Run): unknown => keys.map((key) => settingOf(run, key.name) === undefined);
    const shape = JSON.stringify([
      layout,
      runs.map((run) => [
        run.config.problem,
        run.config.dimensions,
        offered(run),
        unlistedKernel(catalogue, run),
      ]),
    ]);
    if (shape !== this.#shape) this.#rebuild(keys, catalogue, runs, layout);
    this.#shape = shape;
    for (const name of this.#drafts.keys()) if (!this.#fields.has(name)) this.#drafts.delete(name);
    for (const [name, field] of this.#fields) {
      const { control, key, place } = field;
      field.running = shownValue(key, catalogue, runs[place] as Run);
      const follows = place > 0 && field.running === shownValue(key, catalogue, runs[0] as Run);
      control.classList.toggle("follows", follows);
      // A refused choice from a menu is not kept as a draft. A refused text is kept until its own key gets a new value.
      const draft = this.#drafts.get(name);
      const outdated = control instanceof HTMLSelectElement || draft?.over !== field.running;
      this.#setDraft(name, draft?.state === "refused" && outdated ? undefined : draft);
    }
  }

  /** Returns every control to the run's value. */
  forgetDrafts(): void {
    for (const name of this.#drafts.keys()) this.#setDraft(name, undefined);
  }

  #setDraft(name: string, draft: Draft | undefined): void {
    const old = this.#drafts.get(name)?.complaint;
    if (old !== draft?.complaint) old?.remove();
    if (draft) this.#drafts.set(name, draft);
    else this.#drafts.delete(name);
    const field = this.#fields.get(name);
    if (!field) return;
    const { control } = field;
    const text = draft?.text ?? field.running;
    if (control.value !== text) control.value = text;
    control.ariaInvalid = draft?.state === "refused" ? "true" : null;
    if (draft?.complaint && !this.element.contains(draft.complaint))
      control.closest(".field")?.append(draft.complaint);
  }

  async #submit(field: Field): Promise<void> {
    const { name, value: text } = field.control;
    const earlier = this.#drafts.get(name);
    if (earlier?.state === "sent" && earlier.text === text) return;
    const draft: Draft = { text, over: field.running, state: "sent" };
    // The reader may have typed on while the engine was judging this text.
    const settle = (outcome?: Draft): unknown =>
      this.#drafts.get(name) === draft && this.#setDraft(name, outcome);
    this.#setDraft(name, draft);
    try {
      const accepted = await this.#onEdit(field.place, field.key, text);
      settle(accepted ? undefined : { ...draft, state: "refused", complaint: stillUsed(field) });
    } catch (error) {
      if (isAbort(error)) settle();
      else
        settle({ ...draft, state: "refused", complaint: complaint(this.#fields.get(name) ?? field, error) });
    }
  }

  #watch(field: Field): void {
    const control: HTMLElement & Control = field.control;
    control.addEventListener("change", () => this.#submit(field));
    if (control instanceof HTMLSelectElement) return;
    control.addEventListener("input", () => {
      // The complaint stays in view while its fault is being mended.
      const { name, value: text } = control;
      const draft: Draft = { ...this.#drafts.get(name), text, over: field.running, state: "typing" };
      const overtakes = this.#drafts.get(name)?.state === "sent";
      this.#setDraft(name, text === field.running && !overtakes ? undefined : draft);
    });
    control.addEventListener("keydown", ({ key }) => {
      // Enter on a refused text makes no change event, but another edit may have made that text acceptable.
      if (key === "Enter" && this.#drafts.has(control.name)) void this.#submit(field);
      if (key === "Escape") this.#setDraft(control.name, undefined);
    });
  }

  #rebuild(keys: Key[], catalogue: Catalogue, runs: readonly Run[], layout: FormLayout): void {
    const focused = [...this.#fields.values()].find(({ control }) => control.matches(":focus"));
    this.#fields = new Map();
    const rows = keys.flatMap((key) => {
      const paired = runs.length > 1 && layout.paired.includes(key.name);
      const controls = (paired ? runs : runs.slice(0, 1)).map((run, place) => {
        // A config leaves out a periodic boundary, though that is a choice like any other.
        const offersUnset = layout.withUnset || key.name === "boundary";
        if (settingOf(run, key.name) === undefined && !(offersUnset && appliesTo(key, run))) return undefined;
        const control = makeControl(key, catalogue, run);
        control.name = place === 0 ? key.name : `vs.${key.name}`;
        control.ariaLabel = key.label.replace("_", "") + (paired ? `, run ${"AB"[place]}` : "");
        control.disabled = layout.locked.includes(key.name);
        const field = { control, key: key.name, place, running: "" };
        this.#watch(field);
        this.#fields.set(control.name, field);
        return control;
      });
      if (!controls.some(Boolean)) return [];
      const cells = h("div", {}, ...controls.map((control) => control ?? h("span")));
      const label = h("span", {}, explainer(symbol(key.label), helpFor(key)));
      return [h("div", { class: paired ? "field paired" : "field", "data-key": key.name }, label, cells)];
    });
    fill(this.element, ...rows);
    this.element.hidden = rows.length === 0;
    // The reader was using this control; its replacement takes over.
    this.#fields.get(focused?.control.name ?? "")?.control.focus({ preventScroll: true });
  }
}
