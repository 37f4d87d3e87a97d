import { overlay, type Settings } from "./config-text.ts";

/** What is asked of the engine: a run and, to compare with it, the keys in which a second differs. */
export interface Setup {
  first: Settings;
  changes?: Settings | undefined;
}

/** The keys that mean the same in every problem; the rest return to their defaults when it changes. */
const PORTABLE_KEYS = ["method", "kernel", "neighbours", "smoothing", "start", "seed", "correction"];

export function configsOf({ first, changes }: Setup): Settings[] {
  return changes ? [first, overlay(first, changes)] : [first];
}

function portable(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => PORTABLE_KEYS.includes(key)));
}

/** Sets one key of one run. The second run follows the first in every key that it does not set itself. */
export function edit(setup: Setup, lane: number, key: string, value: unknown): Setup {
  const { first, changes } = setup;
  if (key !== "problem") {
    return lane === 0
      ? { first: { ...first, [key]: value }, changes }
      : { first, changes: { ...changes, [key]: value } };
  }
  if (lane === 1) {
    const kept = portable(configsOf(setup)[1] ?? first);
    return { first, changes: value === first.problem ? kept : { ...kept, problem: value } };
  }
  const independent = changes?.problem !== undefined && changes.problem !== first.problem;
  return {
    first: { problem: value, ...portable(first) },
    changes: changes && !independent ? portable(changes) : changes,
  };
}
