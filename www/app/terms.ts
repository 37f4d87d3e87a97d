import type { Term } from "../ui/glossary.ts";
import { h, symbol, term } from "../ui/index.ts";

/** A line of words that explain themselves, for those that stand in tables, plots and menus, where they cannot. */
export function termsLine(words: readonly Term[]): HTMLElement {
  const terms = words.map((word) => term(word, symbol(word.replace(/^([EL])(\d)/, "$1_$2"))));
  return h("p", { class: "muted small" }, "Explain: ", ...terms.flatMap((one, at) => [at > 0 && " · ", one]));
}
