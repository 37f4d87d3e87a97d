import { keyNamed } from "../catalogue.ts";
import { choiceLabel } from "../key-control.ts";

export const keyLabel = (key: string): string =>
  key === "until" ? "End time" : (keyNamed(key)?.label ?? key);

/** A key's value in a few characters. A user's own kernel goes by its name. */
export function valueLabel(name: string, value: unknown): string {
  const key = keyNamed(name);
  if (key?.choices) return choiceLabel(key, String(value));
  return String((value as { name?: string } | undefined)?.name ?? value);
}
