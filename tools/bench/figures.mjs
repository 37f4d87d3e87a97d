// How the benchmark's parts work out and show their figures.

import { median } from "./median.mjs";

export const round = (value) => Number(value.toPrecision(3));
export const updates = ({ report }) => report.particles * report.steps;

/** The median, then the least and the most. */
export const spread = (values) =>
  `${round(median(values))} (${round(Math.min(...values))} to ${round(Math.max(...values))})`;

export function show(title, rows) {
  console.log(`\n${title}`);
  console.table(rows);
  return rows;
}

/** `measure` of every entry of `cases`, in each of `rounds`. Taking turns spreads a slow spell over all of them. */
export async function inTurn(rounds, cases, measure) {
  const found = Object.fromEntries(Object.keys(cases).map((name) => [name, []]));
  for (let turn = 0; turn < rounds; turn++) {
    for (const [name, item] of Object.entries(cases)) found[name].push(await measure(item));
  }
  return found;
}

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, change(value, name)]));
