// The control for one config key, and the words that explain the key.

import type { Catalogue } from "../api/index.ts";
import { h } from "../ui/dom.ts";
import { capitalise } from "../ui/format.ts";
import { GLOSSARY } from "../ui/glossary.ts";
import { boundaryChoices } from "./boundary.ts";
import type { Key } from "./catalogue.ts";
import { type Settings, valueToText } from "./config-text.ts";
import type { Run } from "./run.ts";

export type Control = HTMLInputElement | HTMLSelectElement;

/** Stands, in the list of kernels, for one that came whole from a link or an attribute. */
const OWN_KERNEL = "(own)";
/** A number with more characters than this is shown as a fraction, or rounded. */
const LONGEST_NUMBER = 10;

export function choiceLabel(key: Key, choice: string): string {
  return key.choiceLabels[choice] ?? capitalise(choice);
}

/** A key's choices, with those that Glassbox adds to the paper's in a group of their own. */
export function choiceOptions(key: Key, choices: readonly string[] = key.choices ?? []): HTMLElement[] {
  const options = (ours: boolean): HTMLElement[] =>
    choices
      .filter((value) => key.ours.includes(value) === ours)
      .map((value) => h("option", { value }, choiceLabel(key, value)));
  const ours = options(true);
  return [
    ...options(false),
    ...(ours.length > 0 ? [h("optgroup", { label: "Not in the paper" }, ...ours)] : []),
  ];
}

/** The catalogue's kernels as options, by family. */
export function kernelGroups(catalogue: Catalogue): HTMLElement[] {
  const families = [...new Set(catalogue.kernels.map(({ family }) => family))];
  return families.map((family) => {
    const members = catalogue.kernels.filter((kernel) => kernel.family === family);
    const options = members.map(({ name, description }) =>
      h("option", { value: name, title: description }, name),
    );
    return h("optgroup", { label: capitalise(family) }, ...options);
  });
}

function kernelOptions(catalogue: Catalogue, own: string | undefined): HTMLElement[] {
  const first = own === undefined ? [] : [h("option", { value: OWN_KERNEL, disabled: true }, own)];
  return [...first, h("option", { value: "auto" }, "Automatic"), ...kernelGroups(catalogue)];
}

export function settingOf(run: Run, key: string): unknown {
  return (run.config as object as Settings)[key];
}

export function appliesTo(key: Key, { config }: Run): boolean {
  return key.problems.includes(config.problem) && !(key.spatial && config.dimensions === 2);
}

/** The name of a kernel that the list lacks: a user's own, or a member of a family with a free parameter. */
export function unlistedKernel(catalogue: Catalogue, run: Run): string | undefined {
  const { kernel } = run.config;
  return kernel === "auto" || catalogue.kernels.some(({ name }) => name === kernel)
    ? undefined
    : run.status.kernel;
}

export function makeControl(key: Key, catalogue: Catalogue, run: Run): Control {
  const value = settingOf(run, key.name);
  if (key.name === "kernel")
    return h("select", {}, ...kernelOptions(catalogue, unlistedKernel(catalogue, run)));
  if (key.name === "boundary") {
    const choices = boundaryChoices(run.config.dimensions);
    return h("select", {}, ...choices.map(([value, label]) => h("option", { value }, label)));
  }
  const unset = value === undefined;
  if (key.choices?.length)
    return h("select", {}, unset && h("option", { value: "" }, "Default"), ...choiceOptions(key));
  // Text, so that the engine judges whatever was typed and says what is wrong with it.
  const inputmode = typeof value === "number" && key.name !== "gamma" ? "decimal" : "text";
  return h("input", {
    type: "text",
    inputmode,
    placeholder: unset && (key.name === "exact" ? "such as vx = sin(2*pi*(x - t))" : "default"),
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
  });
}

/** What the key's control shows for this run. The run keeps the exact value until the control is edited. */
export function shownValue(key: string, catalogue: Catalogue, run: Run): string {
  if (key === "kernel" && unlistedKernel(catalogue, run) !== undefined) return OWN_KERNEL;
  const value = settingOf(run, key) ?? (key === "boundary" ? "periodic" : undefined);
  const text = valueToText(value ?? "");
  if (typeof value !== "number" || Number.isInteger(value) || text.length <= LONGEST_NUMBER) return text;
  const below = [3, 7, 9].find((divisor) => Math.round(value * divisor) / divisor === value);
  return below ? `${Math.round(value * below)}/${below}` : value.toPrecision(5);
}

/** The engine's line on the key, its limits, and the glossary's entries for it and its choices. */
export function helpFor(key: Key): string {
  const { name, help, choices = [], min, max, paper } = key;
  const entries = Object.entries(GLOSSARY).flatMap(([word, meaning]) => {
    if (word === name) return [meaning];
    return name !== "problem" && choices.includes(word.toLowerCase())
      ? [`${choiceLabel(key, word.toLowerCase())}. ${meaning}`]
      : [];
  });
  const limits = min !== undefined && choices.length === 0 ? ` From ${min} to ${max}.` : "";
  return [`${help}.${limits}${paper ? "" : " This setting is not in the paper."}`, ...entries].join("\n\n");
}
