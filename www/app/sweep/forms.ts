// The two forms. They edit the question in place, and say when they have.

import { catalogue, keyNamed } from "../../player/catalogue.ts";
import { choiceOptions } from "../../player/key-control.ts";
import { keyLabel } from "../../player/sweep/labels.ts";
import { button, field, fill, h, select } from "../../ui/index.ts";
import { CODES, type Pair, type Question, WIDTHS } from "./question.ts";

type Changed = () => void;

function textInput(
  value: string,
  edit: (text: string) => void,
  attributes: Record<string, unknown> = {},
): HTMLInputElement {
  const plain = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  const input = h("input", {
    type: "text",
    value,
    ...plain,
    ...attributes,
    oninput: () => edit(input.value),
  });
  return input;
}

/** A menu of a key's choices. Whatever a link gave is among them, for the engine to judge. */
function choiceMenu(
  name: string,
  value: string,
  blank: string,
  edit: (text: string) => void,
): HTMLSelectElement {
  const key = keyNamed(name);
  const menu = h(
    "select",
    { onchange: () => edit(menu.value) },
    h("option", { value: "" }, blank),
    ...(key ? choiceOptions(key) : []),
  );
  if (value && !key?.choices?.includes(value)) menu.append(h("option", { value }, value));
  menu.value = value;
  return menu;
}

function seedsField(form: { seeds: string }, changed: Changed): HTMLElement {
  const edit = (text: string): void => {
    form.seeds = text;
    changed();
  };
  return field(
    "Seeds for each row",
    textInput(form.seeds, edit, { name: "seeds", inputmode: "numeric", placeholder: "3" }),
  );
}

export function switchForm(form: Question["switch"], changed: Changed): HTMLElement {
  const edit = (changes: Partial<Question["switch"]>): void => {
    Object.assign(form, changes);
    showDefaults();
    changed();
  };
  const kernel = textInput(form.kernel, (kernel) => edit({ kernel }), {
    name: "kernel",
    list: "sweep-kernels",
  });
  const width = textInput(form.width[1], (text) => edit({ width: [form.width[0], text] }), {
    name: "width",
    inputmode: "decimal",
  });
  const showDefaults = (): void => {
    kernel.placeholder = form.code === "own" ? "such as M6" : "its default";
    width.placeholder = form.code === "own" ? "" : "its default";
  };
  showDefaults();
  const codes = Object.entries(CODES) as [keyof typeof CODES, string][];
  return h(
    "div",
    { class: "stack" },
    field(
      "Your code",
      select(codes, form.code, (code) => edit({ code })),
    ),
    h(
      "div",
      { class: "fields" },
      field("Your kernel", kernel),
      field(
        "Method",
        choiceMenu("method", form.method, "Its default", (method) => edit({ method })),
      ),
      field(
        "Width given as",
        select<string>(WIDTHS, form.width[0], (key) => edit({ width: [key, form.width[1]] })),
      ),
      field("Width", width),
    ),
    seedsField(form, changed),
    h(
      "datalist",
      { id: "sweep-kernels" },
      ...catalogue().kernels.map(({ name, description }) => h("option", { value: name }, description)),
    ),
  );
}

/** What a varied key's empty field suggests. */
function example(name: string): string {
  const key = keyNamed(name);
  return key?.choices?.join(", ") ?? (name === "kernel" ? "C2, C4, O64" : "values, between commas");
}

/** A list of keys, each with one value or, if `varies`, with several. */
function pairList(pairs: Pair[], varies: boolean, taken: () => string[], changed: Changed): HTMLElement {
  const names = [...catalogue().keys.map(({ name }) => name), "until"];
  const list = h("div", { class: "sweep-pairs" });
  const redraw = (focus: number, control: string): void => {
    fill(list, ...pairs.map(row));
    (list.children[focus]?.querySelector<HTMLElement>(control) ?? add).focus();
    changed();
  };
  const row = (pair: Pair, at: number): HTMLElement => {
    const [name, text] = pair;
    const edit = (text: string): void => {
      pair[1] = text;
      changed();
    };
    const choices = [...new Set([...names, name])].map(
      (key) => [key, keyLabel(key).replace("_", "")] as const,
    );
    const keyMenu = select(choices, name, (key) => {
      pairs[at] = [key, ""];
      redraw(at, "select");
    });
    keyMenu.ariaLabel = varies ? "Key to vary" : "Key to set";
    const value =
      keyNamed(name)?.choices && !varies
        ? choiceMenu(name, text, "Default", edit)
        : textInput(text, edit, { placeholder: varies ? example(name) : "default" });
    value.name = varies ? `vary.${name}` : name;
    value.ariaLabel = `${varies ? "Values" : "Value"} of ${keyLabel(name)}`;
    const remove = (): void => {
      pairs.splice(at, 1);
      redraw(at, "button");
    };
    return h(
      "div",
      {},
      keyMenu,
      value,
      button(`Remove ${keyLabel(name)}`, remove, { icon: "close", iconOnly: true, kind: "quiet" }),
    );
  };
  const append = (): void => {
    const likely = ["nx", "kernel", "neighbours", "method", "viscosity", ...names];
    pairs.push([likely.find((name) => !taken().includes(name)) ?? "nx", ""]);
    redraw(pairs.length - 1, "select");
  };
  const add = button(varies ? "Vary another key" : "Set another key", append, { kind: "quiet" });
  fill(list, ...pairs.map(row));
  return h(
    "fieldset",
    { class: "sweep-group" },
    h("legend", {}, varies ? "Vary" : "In every run"),
    list,
    add,
  );
}

export function sweepForm(form: Question["sweep"], changed: Changed): HTMLElement {
  const taken = () => [...form.vary, ...form.fixed].map(([key]) => key);
  return h(
    "div",
    { class: "stack" },
    pairList(form.vary, true, taken, changed),
    pairList(form.fixed, false, taken, changed),
    seedsField(form, changed),
  );
}
