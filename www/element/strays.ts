// Sites add parameters of their own, such as fbclid, to any address that passes through them.

import { catalogue } from "../player/catalogue.ts";
import { respell } from "../player/config-text.ts";

const fromAddress = new WeakMap<Element, string[]>();

/** Whether one letter added, lost or changed, or two letters swapped, would make one word of the other. */
function isSlipFor(one: string, other: string): boolean {
  const at = [...one, ""].findIndex((letter, at) => letter !== other[at]);
  const [a, b] = [one.slice(at), other.slice(at)];
  const swapped = a[0] === b[1] && a[1] === b[0] && a.slice(2) === b.slice(2);
  return swapped || a.slice(1) === b.slice(1) || a.slice(1) === b || a === b.slice(1);
}

/** Says that the element's present attributes came from an address, so that some may not be meant for it. */
export function expectStrays(element: Element): void {
  fromAddress.set(element, element.getAttributeNames());
}

/**
 * Removes those attributes that are neither a config key nor an option. One that looks like a misspelling stays, and so
 * is reported.
 */
export function dropStrays(element: Element, options: readonly string[]): void {
  const known = [...options, ...catalogue().keys.map(({ name }) => name)];
  const isMeant = (name: string): boolean =>
    known.some((word) => word === name || (name.length > 2 && isSlipFor(name, word)));
  for (const name of fromAddress.get(element) ?? [])
    if (!isMeant(respell(name))) element.removeAttribute(name);
  fromAddress.delete(element);
}
