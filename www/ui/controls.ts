import { type Child, h } from "./dom.ts";
import { type IconName, icon } from "./icons.ts";

interface ButtonOptions {
  kind?: "primary" | "quiet";
  icon?: IconName;
  /** Shows the icon alone; the label becomes its name and tooltip. */
  iconOnly?: boolean;
}

export function button(label: string, onClick: () => void, options: ButtonOptions = {}): HTMLButtonElement {
  const name = options.iconOnly && label;
  const classes = [options.kind, options.iconOnly && "icon-only"].filter(Boolean).join(" ");
  return h(
    "button",
    {
      type: "button",
      class: classes || undefined,
      "aria-label": name,
      title: name,
      onclick: () => onClick(),
    },
    options.icon && icon(options.icon),
    !options.iconOnly && label,
  );
}

/** A control under its label. */
export function field(label: Child, control: HTMLElement, help?: string): HTMLLabelElement {
  return h("label", { class: "field", title: help }, h("span", {}, label), control);
}

/** A value alone, or a value and the words shown for it. */
export type Choice<T extends string> = T | readonly [value: T, label: string];

function spell<T extends string>(choice: Choice<T>): readonly [T, string] {
  return typeof choice === "string" ? [choice, choice] : choice;
}

export function select<T extends string>(
  choices: readonly Choice<T>[],
  value: T,
  onChange: (value: T) => void,
): HTMLSelectElement {
  const options = choices
    .map(spell)
    .map(([key, label]) => h("option", { value: key, selected: key === value }, label));
  const element = h("select", { onchange: () => onChange(element.value as T) }, ...options);
  return element;
}

let radioGroups = 0;

/** A few choices side by side. They are radio buttons, so the arrow keys work. */
export function segmented<T extends string>(
  label: string,
  choices: readonly Choice<T>[],
  value: T,
  onChange: (value: T) => void,
): HTMLFieldSetElement {
  const name = `segmented-${radioGroups++}`;
  const radios = choices.map(spell).map(([key, text]) => {
    const input = h("input", {
      type: "radio",
      name,
      value: key,
      checked: key === value,
      onchange: () => onChange(key),
    });
    return h("label", {}, input, text);
  });
  return h("fieldset", { class: "segmented", "aria-label": label }, ...radios);
}

export function checkbox(
  label: string,
  checked: boolean,
  onChange: (checked: boolean) => void,
): HTMLLabelElement {
  const input = h("input", { type: "checkbox", checked, onchange: () => onChange(input.checked) });
  return h("label", { class: "check" }, input, label);
}

interface SliderRange {
  min: number;
  max: number;
  step: number;
  value: number;
}

/** A labelled slider that shows its value and reports every movement. */
export function slider(
  label: string,
  range: SliderRange,
  onInput: (value: number) => void,
): HTMLLabelElement {
  const shown = h("output", { "aria-hidden": "true" }, range.value);
  const input = h("input", { type: "range", "aria-label": label, ...range });
  input.addEventListener("input", () => {
    shown.value = input.value;
    onInput(input.valueAsNumber);
  });
  return h("label", { class: "field" }, h("span", {}, label, shown), input);
}

/** A bar from 0 to 1: set its `value`. */
export function progress(label: string): HTMLProgressElement {
  return h("progress", { max: 1, value: 0, "aria-label": label });
}
