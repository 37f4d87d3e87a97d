// How any of the elements reads its attributes.

import { fromPairs, respell, type Settings } from "../player/config-text.ts";
import { oneOf } from "../player/display.ts";

/** Attributes that HTML, Markdown processors and frameworks put on any element. */
const FOREIGN = new Set(
  `accesskey align anchor autocapitalize autocorrect autofocus class contenteditable dir draggable enterkeyhint
  exportparts height hidden id inert inputmode is itemid itemprop itemref itemscope itemtype key lang markdown name
  nonce part popover ref role slot spellcheck style tabindex title translate width writingsuggestions xmlns`.split(
    /\s+/,
  ),
);

/** Any other plain word is taken to be meant for the element, so that a misspelt one is reported. */
export function isPlainAttribute(name: string): boolean {
  return /^[a-z][a-z0-9]*$/.test(name) && !name.startsWith("on") && !FOREIGN.has(name);
}

/** The plain attributes that are not among the element's own `options`. The engine judges them as config keys. */
export function readKeys(element: Element, options: readonly string[]): Settings {
  const keys = [...element.attributes].filter(
    ({ name }) => isPlainAttribute(name) && !options.includes(name),
  );
  return fromPairs(keys.map(({ name, value }) => [name, value]));
}

/** For an element that takes no config keys. */
export function refuseOthers(element: Element, options: readonly string[]): void {
  const [other] = Object.keys(readKeys(element, options));
  if (other) throw new Error(`There is no attribute “${other}”. The element takes: ${options.join(", ")}.`);
}

export function readList(element: Element, name: string): string[] | undefined {
  const words = element
    .getAttribute(name)
    ?.toLowerCase()
    .split(/[\s,]+/);
  return words?.filter((word) => word && word !== "none").map(respell);
}

/** Present means on, except that frameworks and URLs write "false" for off. */
export function readFlag(element: Element, name: string): boolean {
  return (element.getAttribute(name) ?? "false") !== "false";
}

export function checkTheme(element: Element): void {
  oneOf("theme", element.getAttribute("theme") || "auto", ["light", "dark", "auto"]);
}
