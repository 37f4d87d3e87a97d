import { overlay, type Settings } from "./config-text.ts";
import type { Run } from "./run.ts";

/** What is asked of the engine: a run and, to compare with it, the keys in which a second differs. */
export interface Setup {
  first: Settings;
  changes?: Settings | undefined;
}

/** The keys that mean the same in every problem; the rest return to their defaults when it changes. */
const PORTABLE_KEYS = "dimensions method kernel neighbours viscosity smoothing start seed correction".split(
  " ",
);
/** The two Kelvin-Helmholtz problems share every key but these. */
const KH_ONLY_KEYS = ["contrast", "mach"];
/** The keys that have no meaning, or another, in the other number of dimensions. */
const SPATIAL_KEYS = ["depth", "box", "vz"];

export function configsOf({ first, changes }: Setup): Settings[] {
  return changes ? [first, overlay(first, changes)] : [first];
}

export function only(settings: Settings, wanted: (key: string) => boolean): Settings {
  return Object.fromEntries(
    Object.entries(settings).filter(([key, value]) => value !== undefined && wanted(key)),
  );
}

/** Problems of one family are variants of one experiment. */
export const familyOf = (problem: unknown): string => String(problem ?? "gresho").replace(/-.*/, "");

/** What is kept of `settings` when a run of the problem `from` becomes one of `to`. */
function carried(settings: Settings, from: unknown, to: unknown): Settings {
  // Few formulas give a density that can be tiled.
  if (to === "formula") return only(settings, (key) => PORTABLE_KEYS.includes(key) && key !== "start");
  const related = familyOf(from) === familyOf(to);
  return only(settings, (key) =>
    related ? ![...KH_ONLY_KEYS, "problem"].includes(key) : PORTABLE_KEYS.includes(key),
  );
}

function eachPart({ first, changes }: Setup, alter: (settings: Settings) => Settings): Setup {
  return { first: alter(first), changes: changes && alter(changes) };
}

/** Sets one key of one run. The second run follows the first in every key that it does not set itself. */
export function edit(setup: Setup, place: number, key: string, value: unknown): Setup {
  if (key !== "problem") {
    const fitting = (name: string): boolean => key !== "dimensions" || !SPATIAL_KEYS.includes(name);
    const { first, changes } = eachPart(setup, (settings) => only(settings, fitting));
    return place === 0
      ? { first: { ...first, [key]: value }, changes }
      : { first, changes: { ...changes, [key]: value } };
  }
  const { first, changes } = setup;
  if (place === 1) {
    const second = configsOf(setup)[1] ?? first;
    const kept = carried(second, second.problem, value);
    return { first, changes: value === first.problem ? kept : { ...kept, problem: value } };
  }
  const independent = changes?.problem !== undefined && changes.problem !== first.problem;
  return {
    first: { problem: value, ...carried(first, first.problem, value) },
    changes: changes && !independent ? carried(changes, first.problem, value) : changes,
  };
}

/** `setup` with the pushes that these runs of it now have or, given no runs, with none. */
export function withPushesOf(setup: Setup, [run, other]: readonly Run[]): Setup {
  const { first, changes } = eachPart(setup, (settings) => only(settings, (key) => key !== "pushes"));
  if (!run) return { first, changes };
  const { pushes } = run.config;
  const inherits = changes?.problem === undefined && String(other?.config.pushes) === String(pushes);
  return {
    first: { ...first, pushes },
    changes: changes && (inherits ? changes : { ...changes, pushes: other?.config.pushes }),
  };
}
