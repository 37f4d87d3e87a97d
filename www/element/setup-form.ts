import type { Catalogue } from "../api/index.ts";
import { fill, h, symbol } from "../ui/dom.ts";
import { type Settings, valueToText } from "./config-text.ts";
import type { Lane } from "./lane.ts";
import { choiceName, keyName } from "./names.ts";

type Key = Catalogue["keys"][number];
type Control = HTMLInputElement | HTMLSelectElement;

export interface FormLayout {
  keys: readonly string[];
  locked: readonly string[];
  /** The keys for which a second run gets a control of its own. */
  paired: readonly string[];
}

/** Stands, in the list of kernels, for one that came whole from a link or an attribute. */
const OWN_KERNEL = "(own)";

function kernelOptions(catalogue: Catalogue, own: string | undefined): HTMLElement[] {
  const families = [...new Set(catalogue.kernels.map(({ family }) => family))];
  const groups = families.map((family) => {
    const members = catalogue.kernels.filter((kernel) => kernel.family === family);
    const options = members.map(({ name, description }) =>
      h("option", { value: name, title: description }, name),
    );
    return h("optgroup", { label: choiceName(family) }, ...options);
  });
  const first = own === undefined ? [] : [h("option", { value: OWN_KERNEL, disabled: true }, own)];
  return [...first, h("option", { value: "auto" }, "Automatic"), ...groups];
}

function settingOf(lane: Lane, key: string): unknown {
  return (lane.config as object as Settings)[key];
}

/** The name of a kernel that the list lacks: a user's own, or a member of a family with a free parameter. */
function unlistedKernel(catalogue: Catalogue, lane: Lane): string | undefined {
  const { kernel } = lane.config;
  return kernel === "auto" || catalogue.kernels.some(({ name }) => name === kernel)
    ? undefined
    : lane.status.kernel;
}

function makeControl(key: Key, catalogue: Catalogue, lane: Lane): Control {
  const value = settingOf(lane, key.name);
  if (key.name === "kernel")
    return h("select", {}, ...kernelOptions(catalogue, unlistedKernel(catalogue, lane)));
  const choices = typeof value === "boolean" ? ["true", "false"] : key.choices;
  if (choices?.length)
    return h("select", {}, ...choices.map((value) => h("option", { value }, choiceName(value))));
  // Text, so that the engine judges whatever was typed and says what is wrong with it.
  const inputmode = typeof value === "number" ? "decimal" : "text";
  return h("input", { type: "text", inputmode, autocomplete: "off", spellcheck: "false" });
}

/** Controls for config keys, made from the engine's catalogue: one for each run where two are compared. */
export class SetupForm {
  readonly element: HTMLElement = h("div", { class: "setup", part: "setup", hidden: true });
  readonly #onEdit: (lane: number, key: string, text: string) => Promise<boolean>;
  #controls: { control: Control; key: string; place: number }[] = [];
  #shape = "";

  /** `onEdit` resolves to whether the value was accepted. */
  constructor(onEdit: (lane: number, key: string, text: string) => Promise<boolean>) {
    this.#onEdit = onEdit;
  }

  show(catalogue: Catalogue, lanes: readonly Lane[], layout: FormLayout): void {
    const keys = layout.keys.flatMap((name) => catalogue.keys.filter((key) => key.name === name));
    const shape = JSON.stringify([
      layout,
      lanes.map((lane) => [lane.config.problem, Object.keys(lane.config), unlistedKernel(catalogue, lane)]),
    ]);
    if (shape !== this.#shape) this.#rebuild(keys, catalogue, lanes, layout);
    this.#shape = shape;
    for (const { control, key, place } of this.#controls) {
      const [first, lane] = [lanes[0] as Lane, lanes[place] as Lane];
      const text = valueToText(settingOf(lane, key));
      control.value = key === "kernel" && unlistedKernel(catalogue, lane) !== undefined ? OWN_KERNEL : text;
      control.ariaInvalid = null;
      control.classList.toggle("follows", place > 0 && text === valueToText(settingOf(first, key)));
    }
  }

  #rebuild(keys: Key[], catalogue: Catalogue, lanes: readonly Lane[], layout: FormLayout): void {
    const focused = this.#controls.find(({ control }) => control.matches(":focus"));
    this.#controls = [];
    const rows = keys.flatMap((key) => {
      const paired = lanes.length > 1 && layout.paired.includes(key.name);
      const controls = (paired ? lanes : lanes.slice(0, 1)).map((lane, place) => {
        if (settingOf(lane, key.name) === undefined) return undefined;
        const control = makeControl(key, catalogue, lane);
        control.name = place === 0 ? key.name : `vs.${key.name}`;
        control.ariaLabel = keyName(key.name).replace("_", "") + (paired ? `, run ${"AB"[place]}` : "");
        control.disabled = layout.locked.includes(key.name);
        control.addEventListener("change", async () => {
          if (!(await this.#onEdit(place, key.name, control.value))) control.ariaInvalid = "true";
        });
        this.#controls.push({ control, key: key.name, place });
        return control;
      });
      if (!controls.some(Boolean)) return [];
      const cells = h("div", {}, ...controls.map((control) => control ?? h("span")));
      const label = h("span", {}, symbol(keyName(key.name)));
      return [h("div", { class: paired ? "field paired" : "field", title: key.help }, label, cells)];
    });
    fill(this.element, ...rows);
    this.element.hidden = rows.length === 0;
    // The reader was using this control; its replacement takes over.
    const heir = this.#controls.find(({ control }) => control.name === focused?.control.name);
    heir?.control.focus({ preventScroll: true });
  }
}
