import { symbol } from "../../ui/index.ts";

/** The studies write E0, E1 and L1 plainly, for terminals and files. */
export const marked = (text: string): string => text.replace(/\b([EL])([01])\b/g, "$1_$2");

export const typeset = (text: string): HTMLElement => symbol(marked(text));
