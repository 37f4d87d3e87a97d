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

/** The facts of `then` that `now` lacks. */
export function lost(then, now) {
  return Object.entries(then).flatMap(([subject, facts]) => {
    if (!now[subject]) return `${subject}: all of it`;
    return facts.filter((fact) => !now[subject].includes(fact)).map((fact) => `${subject}: ${fact}`);
  });
}
