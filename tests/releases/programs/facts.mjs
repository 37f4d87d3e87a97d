// A program's findings are facts, as `{ subject: [fact, …] }`. A later version must have each, and may have more.

function* fields(value, path) {
  if (value === undefined || value === null) return;
  if (ArrayBuffer.isView(value)) yield `${path}:${value.constructor.name}`;
  else if (Array.isArray(value)) for (const item of value) yield* fields(item, `${path}[]`);
  else if (typeof value !== "object") yield `${path}:${typeof value}`;
  else for (const [key, field] of Object.entries(value)) yield* fields(field, path ? `${path}.${key}` : key);
}

/** The path and the type of each field, as in "metrics.l1:number". */
export const shapeOf = (value) => [...new Set(fields(value, ""))].sort();

/** Each key with its value, as in "nx=64". */
export const valuesOf = (object) =>
  Object.entries(object).map(([key, value]) => `${key}=${JSON.stringify(value)}`);

/** Results that a release had wrong: how their subject begins, the fact then, and the one that must replace it. */
const MENDED = [
  // Until 0.3.0, a saved run reopened with the default kernel, and with γ rounded to single precision.
  ["inspect a.tipsy --param a.param", 'kernel="O32"', 'kernel="C2"'],
  ["inspect a.tipsy --param a.param", "gamma=1.6666666", `gamma=${5 / 3}`],
];

const mended = (subject, fact) =>
  MENDED.find(([start, wrong]) => subject.startsWith(start) && fact === wrong)?.[2] ?? fact;

/** The facts of `then` that `now` lacks. */
export function lost(then, now) {
  return Object.entries(then).flatMap(([subject, facts]) => {
    if (!now[subject]) return `${subject}: all of it`;
    return facts
      .filter((fact) => !now[subject].includes(mended(subject, fact)))
      .map((fact) => `${subject}: ${fact}`);
  });
}
