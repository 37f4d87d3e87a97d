import type { Term } from "../ui/glossary.ts";
import { h, symbol, term } from "../ui/index.ts";

/**
 * A line of glossary terms with their explanations. It covers the terms in tables, plots and menus, which cannot be
 * clicked.
 */
export function termsLine(words: readonly Term[]): HTMLElement {
  const terms = words.map((word) => term(word, symbol(word.replace(/^([EL])(\d)/, "$1_$2"))));
  return h("p", { class: "muted small" }, "Explain: ", ...terms.flatMap((one, at) => [at > 0 && " · ", one]));
}
