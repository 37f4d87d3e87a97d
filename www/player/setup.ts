import { boundaryIn } from "./boundary.ts";
import { areRelated, hasKey, keyNamed, problemNamed } from "./catalogue.ts";
import { EOS_KEYS, overlay, type Settings, toPairs } from "./config-text.ts";
import type { Run } from "./run.ts";

/** What is asked of the engine: a run and, to compare with it, the keys in which a second differs. */
export interface Setup {
  first: Settings;
  changes?: Settings | undefined;
}

export function configsOf({ first, changes }: Setup): Settings[] {
  return changes ? [first, overlay(first, changes)] : [first];
}

/** Two setups with the same signature ask for the same runs. */
export function signature(setup: Setup): string {
  return JSON.stringify(configsOf(setup).map((config) => toPairs(config).sort()));
}

/** The settings that have a value and are wanted. */
export function only(settings: Settings, wanted: (key: string) => boolean = () => true): Settings {
  return Object.fromEntries(
    Object.entries(settings).filter(([key, value]) => value !== undefined && wanted(key)),
  );
}

/** What is kept of `settings` when a run of the problem `from` becomes one of `to`. */
function carried(settings: Settings, from: unknown, to: unknown): Settings {
  const mayTile = problemNamed(to).preview[2].start === "tiled";
  return only(settings, (key) => {
    if (key === "problem" || !hasKey(to, key)) return false;
    if (key === "start" && settings.start === "tiled") return mayTile;
    return areRelated(from, to) || Boolean(keyNamed(key)?.portable);
  });
}

/** Whether a key has no meaning, or another, in the other number of dimensions. */
function dependsOnDimensions(key: string): boolean {
  return key === "depth" || key === "box" || Boolean(keyNamed(key)?.spatial);
}

/** `settings` with its boundaries fitted to this number of dimensions, and in 2D without any motion along z. */
export function fittedTo(dimensions: number, settings: Settings): Settings {
  const { boundary, exact } = settings;
  const fits = (key: string): boolean => dimensions === 3 || !["vz", "az"].includes(key);
  return only({
    ...only(settings, fits),
    boundary: boundary === undefined ? undefined : boundaryIn(dimensions, boundary),
    exact: dimensions === 2 && /^\s*vz\b/i.test(String(exact)) ? undefined : exact,
  });
}

/** `settings` without what would be refused once `key` has this value. */
function readyFor(key: string, value: unknown, settings: Settings): Settings {
  if (key === "eos") return only(settings, (name) => !EOS_KEYS.includes(name));
  if (key !== "dimensions") return settings;
  return fittedTo(
    Number(value ?? 3),
    only(settings, (name) => !dependsOnDimensions(name)),
  );
}

function eachPart({ first, changes }: Setup, alter: (settings: Settings) => Settings): Setup {
  return { first: alter(first), changes: changes && alter(changes) };
}

/**
 * Sets one key of one run; `undefined` returns it to its default. The second run follows the first in every key that
 * it does not set itself.
 */
export function edit(setup: Setup, place: number, key: string, value: unknown): Setup {
  if (key !== "problem") {
    const ready = eachPart(setup, (settings) => readyFor(key, value, settings));
    const { first, changes } = key === "eos" && place > 0 ? { ...ready, first: setup.first } : ready;
    return place === 0
      ? { first: only({ ...first, [key]: value }), changes }
      : { first, changes: only({ ...changes, [key]: value }) };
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

/** `setup` with the values that these runs now have for the `locked` keys, wherever such a key still applies. */
export function holding(setup: Setup, locked: readonly string[], runs: readonly Run[]): Setup {
  const keepsEos =
    locked.includes("eos") || (setup.first.eos ?? "ideal") === (runs[0]?.config.eos ?? "ideal");
  const suitsEos = (key: string): boolean => keepsEos || !EOS_KEYS.includes(key);
  const held = (place: number, problem: unknown): Settings =>
    only({ ...runs[place]?.config }, (key) => locked.includes(key) && hasKey(problem, key) && suitsEos(key));
  const first = { ...setup.first, ...held(0, setup.first.problem) };
  if (!setup.changes) return { first };
  const second = overlay(first, setup.changes);
  const own = held(1, second.problem);
  const differing = only(own, (key) => JSON.stringify(own[key]) !== JSON.stringify(second[key]));
  return { first, changes: { ...setup.changes, ...differing } };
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
