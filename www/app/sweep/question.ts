// What the view's two forms hold, as it was typed, and its place in the page's address.

import type { ConfigInput, SweepOptions, SwitchFrom } from "../../api/index.ts";
import { toQuery, withoutAdditions } from "../link.ts";

export type Pair = [key: string, text: string];

export const CODES: Record<SwitchFrom, string> = {
  phantom: "Phantom",
  gadget: "Gadget",
  swift: "SWIFT",
  gasoline: "Gasoline",
  own: "Another code",
};
export const WIDTHS = ["neighbours", "hfact", "eta"] as const;

export interface Question {
  form: "switch" | "sweep";
  switch: { code: SwitchFrom; kernel: string; width: Pair; method: string; seeds: string };
  sweep: { vary: Pair[]; fixed: Pair[]; seeds: string };
  /** The measure that a sweep shows, if the visitor has chosen one. */
  measure: string;
}

export const USUAL: Question = {
  form: "switch",
  switch: { code: "phantom", kernel: "", width: ["neighbours", ""], method: "", seeds: "3" },
  sweep: {
    vary: [
      ["nx", "16, 32, 64"],
      ["kernel", "C2, O64"],
    ],
    fixed: [
      ["problem", "gresho"],
      ["dimensions", "2"],
    ],
    seeds: "3",
  },
  measure: "",
};

const VARIED = "vary.";
const VERSION = "1";

/** A row that has been left empty says nothing yet. */
const filled = (pairs: Pair[]): Pair[] => pairs.filter(([, text]) => text.trim() !== "");

/** The keys that are set, the keys that are varied, and the seeds. The link and the command both list these. */
function partsOf(question: Question): { fixed: Pair[]; vary: Pair[] } {
  const { kernel, width, method, seeds } = question.switch;
  return question.form === "switch"
    ? { fixed: filled([["kernel", kernel], width, ["method", method], ["seeds", seeds]]), vary: [] }
    : {
        fixed: filled([...question.sweep.fixed, ["seeds", question.sweep.seeds]]),
        vary: filled(question.sweep.vary),
      };
}

/** Everything stays text, so that the engine judges what was typed and says what is wrong with it. */
export function optionsOf(question: Question): SweepOptions {
  const { fixed, vary } = partsOf(question);
  for (const pairs of [fixed, vary]) {
    const twice = pairs.find(([key], at) => pairs.findIndex(([other]) => other === key) < at);
    if (twice) throw new Error(`“${twice[0]}” is listed twice. Remove one of the two.`);
  }
  const { seeds, until, hfact, eta, ...config } = Object.fromEntries(fixed);
  const numbers = { seeds, until, hfact, eta } as object;
  const kind =
    question.form === "switch" ? { switchFrom: question.switch.code } : { vary: Object.fromEntries(vary) };
  return { config: config as ConfigInput, ...numbers, ...kind };
}

/** The version goes last, so that a link that was cut short is noticed. */
export function hashOf(question: Question): string {
  const { fixed, vary } = partsOf(question);
  const own: Pair[] =
    question.form === "switch"
      ? [["switch", question.switch.code]]
      : filled([...vary.map(([key, text]): Pair => [VARIED + key, text]), ["measure", question.measure]]);
  return `#/sweep?${toQuery([...own, ...fixed, ["v", VERSION]])}`;
}

/** The question of a link, with the other form left as it is in `before`. It throws with what is wrong. */
export function readLink(given: URLSearchParams, before: Question): Question {
  const params = withoutAdditions(given);
  const take = (key: string): string => {
    const text = params.get(key) ?? "";
    params.delete(key);
    return text;
  };
  const [version, code, seeds, measure] = [take("v"), take("switch"), take("seeds") || "3", take("measure")];
  if (!version) throw new Error("It does not end with a format version (v=1), so it was probably cut short.");
  if (version !== VERSION) throw new Error(`This Glassbox reads only links of version ${VERSION}.`);
  if (!code) {
    const vary = [...params].flatMap(([key, text]): Pair[] =>
      key.startsWith(VARIED) ? [[key.slice(VARIED.length), text]] : [],
    );
    const fixed = [...params].filter(([key]) => !key.startsWith(VARIED));
    return { ...before, form: "sweep", sweep: { vary, fixed, seeds }, measure };
  }
  if (!Object.hasOwn(CODES, code)) throw new Error(`There is no code “${code.slice(0, 20)}” to switch from.`);
  const key = WIDTHS.find((name) => params.has(name)) ?? "neighbours";
  const [kernel, method, width] = [take("kernel"), take("method"), take(key)];
  const [other] = params.keys();
  if (other !== undefined) throw new Error(`“Should I switch?” does not take “${other.slice(0, 20)}”.`);
  return {
    ...before,
    form: "switch",
    switch: { code: code as SwitchFrom, kernel, width: [key, width], method, seeds },
  };
}

/** The same question, for a POSIX shell. */
export function commandOf(question: Question): string {
  const quoted = (text: string): string =>
    /^[\w.,=+/-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
  const { fixed, vary } = partsOf(question);
  const words = [
    ...(question.form === "switch" ? ["--switch-from", question.switch.code] : []),
    ...fixed.flatMap(([key, text]) => (key === "problem" ? [text] : [`--${key}`, text])),
    ...vary.flatMap(([key, text]) => ["--vary", `${key}=${text.replaceAll(", ", ",")}`]),
  ];
  return ["glassbox", "sweep", ...words.map(quoted)].join(" ");
}
