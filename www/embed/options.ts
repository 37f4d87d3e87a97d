import { GlassboxError } from "../api/error.ts";
import { isSimAttribute } from "../element/attributes.ts";
import { type Settings, toPairs, valueToText } from "../player/config-text.ts";

function attributeText(name: string, value: unknown): string {
  const isQuery = ["compare", "slider", "vary"].includes(name) && typeof value === "object";
  return isQuery ? String(new URLSearchParams(toPairs(value as Settings))) : valueToText(value);
}

/**
 * Sets the element's attributes from data that came from outside; null removes one.
 * Names that the browser would act on, such as `style` or `onclick`, are refused.
 */
export function setOptions(element: Element, options: unknown): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new GlassboxError("input", 'The options must be an object, such as { "kernel": "O64" }.');
  }
  const entries = Object.entries(options).map(([name, value]) => [name.toLowerCase(), value] as const);
  const refused = entries.find(([name]) => !isSimAttribute(name));
  if (refused) throw new GlassboxError("input", `“${refused[0]}” is not an option of the simulation.`);
  for (const [name, value] of entries) {
    if (value === null || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, attributeText(name, value));
  }
}
