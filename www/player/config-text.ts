/** A config, or part of one, as the engine takes it. */
export type Settings = Readonly<Record<string, unknown>>;

/** A value as it is written in a link, an attribute or a command line. */
export function valueToText(value: unknown): string {
  if (Array.isArray(value) && !value.some(Array.isArray)) return value.join(",");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** The engine reads numbers and lists from text itself; only a user's kernel needs parsing. */
export function textToValue(key: string, text: string): unknown {
  if (!text.trimStart().startsWith("{")) return text;
  try {
    return JSON.parse(text);
  } catch {
    throw new Error(`The value of “${key}” starts as JSON but is incomplete or malformed.`);
  }
}

export function toPairs(settings: Settings): [key: string, text: string][] {
  return Object.entries(settings)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => [key, valueToText(value)]);
}

/** Settings are laid over one another by key, so each name must have one spelling: lower case and British. */
export function respell(name: string): string {
  return name.toLowerCase().replace(/^(neighb|col)or(s?)$/, "$1our$2");
}

export function fromPairs(pairs: Iterable<readonly [string, string]>): Settings {
  return Object.fromEntries([...pairs].map(([key, text]) => [respell(key), textToValue(key, text)]));
}

/** Which of these keys a flow may have, and what they mean, depends on its `eos`. */
export const EOS_KEYS = ["pressure", "sound"];

const sameEos = (first: Settings, second: Settings): boolean =>
  (first.eos ?? "ideal") === (second.eos ?? "ideal");

/** What must be laid over `first` to give `second`. A different problem shares nothing, so is given whole. */
export function difference(first: Settings, second: Settings): Settings {
  if (first.problem !== second.problem) return second;
  const differs = ([key, value]: [string, unknown]): boolean =>
    valueToText(value) !== valueToText(first[key]) || (EOS_KEYS.includes(key) && !sameEos(first, second));
  return Object.fromEntries(Object.entries(second).filter(differs));
}

/** The inverse of `difference`. */
export function overlay(first: Settings, changes: Settings): Settings {
  if ("problem" in changes && changes.problem !== first.problem) return changes;
  const keepsEos = sameEos(first, { ...first, ...changes });
  const inherited = Object.entries(first).filter(([key]) => keepsEos || !EOS_KEYS.includes(key));
  return { ...Object.fromEntries(inherited), ...changes };
}

export function readPoint(key: string, text: string): [x: number, y: number] {
  const [x = Number.NaN, y = Number.NaN, ...more] = text.split(",").map(Number);
  if (more.length === 0 && Number.isFinite(Math.fround(x + y))) return [x, y];
  throw new Error(`“${key}” is “${text}”, but must be a point of the box, such as 0.2,0.`);
}

export function readTime(key: string, text: string): number {
  const time = text.trim() === "" ? Number.NaN : Number(text);
  if (!(time >= 0 && time < Infinity))
    throw new Error(`“${key}” is “${text}”, but must be a time of 0 or more.`);
  return time;
}
