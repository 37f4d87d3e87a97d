// What the Run view shows, and how it changes without losing what the visitor chose.

import type { Catalogue } from "../../api/index.ts";
import { type Settings, valueToText } from "../../player/config-text.ts";
import type { Display } from "../../player/display.ts";
import { edit, familyOf, only, type Setup } from "../../player/setup.ts";
import { type Dimensions, preview } from "../preview.ts";
import type { Preset, Staging } from "./staging.ts";

export interface Scene {
  /** Only the keys that the experiment or the visitor chose, so that the rest follow their defaults. */
  setup: Setup;
  until?: number | undefined;
  /** What `until` was, if stirring has put it off. */
  unstirredUntil?: [number | undefined] | undefined;
  display: Display;
  /** The experiment that it began as, whose note is shown. */
  preset?: Preset | undefined;
  /** Keys that suit only one problem in one number of dimensions, kept for a return to it. */
  setAside?: Readonly<Record<string, Settings>> | undefined;
}

/** A value that suits one problem, or one number of dimensions, is far too costly or coarse in another. */
const SIZE_KEYS = ["nx", "depth", "box", "particles"];
/** Likewise, for the dimensions alone. */
const SPATIAL_KEYS = [...SIZE_KEYS, "neighbours", "vz"];

export const dimensionsOf = ({ setup }: Scene): Dimensions => (Number(setup.first.dimensions) === 2 ? 2 : 3);

const setAsideKey = (problem: unknown, dimensions: Dimensions): string => `${problem} ${dimensions}`;

export function staged(preset: Preset, dimensions: Dimensions): Scene {
  const { setup, until, display = {} } = preset[dimensions];
  return { setup, until, display, preset };
}

/** What the scene would be, in these dimensions, if the visitor had chosen nothing but its problem. */
function untouched({ preset, setup }: Scene, dimensions: Dimensions): Omit<Staging, "note"> {
  return preset?.[dimensions] ?? { setup: { first: preview(String(setup.first.problem), dimensions) } };
}

/** The keys in which `settings` departs from `base`. One that it lacks is there as undefined. */
function departures(settings: Settings = {}, base: Settings = {}): Settings {
  const keys = Object.keys({ ...base, ...settings });
  const differing = keys.filter((key) => valueToText(settings[key]) !== valueToText(base[key]));
  return Object.fromEntries(differing.map((key) => [key, settings[key]]));
}

function without(settings: Settings, keys: readonly string[]): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !keys.includes(key)));
}

const defined = (settings: Settings): Settings => only(settings, () => true);

/** The same experiment in 2D or 3D, with the visitor's changes to it. */
export function inDimensions(scene: Scene, dimensions: Dimensions): Scene {
  const from = dimensionsOf(scene);
  if (from === dimensions) return scene;
  const { first, changes } = scene.setup;
  const [was, next] = [untouched(scene, from), untouched(scene, dimensions)];
  const moved = (part: "first" | "changes"): Settings => ({
    ...next.setup[part],
    ...without(departures(scene.setup[part], was.setup[part]), [...SPATIAL_KEYS, "dimensions"]),
  });
  const sameDisplay = JSON.stringify(scene.display) === JSON.stringify(was.display ?? {});
  return {
    setup: {
      first: defined({
        ...moved("first"),
        ...scene.setAside?.[setAsideKey(first.problem, dimensions)],
        dimensions,
      }),
      changes: changes && defined({ ...moved("changes"), ...only(changes, (key) => key === "neighbours") }),
    },
    until: scene.until === was.until ? next.until : scene.until,
    display: sameDisplay ? (next.display ?? {}) : scene.display,
    preset: scene.preset,
    setAside: {
      ...scene.setAside,
      [setAsideKey(first.problem, from)]: only(first, (key) => SPATIAL_KEYS.includes(key)),
    },
  };
}

function withProblem(scene: Scene, problem: string, { keys }: Catalogue): Scene {
  const { first } = scene.setup;
  const dimensions = dimensionsOf(scene);
  const everywhere = Math.max(...keys.map(({ problems }) => problems.length));
  const isOwn = (name: string): boolean =>
    SIZE_KEYS.includes(name) || keys.some((key) => key.name === name && key.problems.length < everywhere);
  const returned = scene.setAside?.[setAsideKey(problem, dimensions)];
  const setAside = {
    ...scene.setAside,
    [setAsideKey(first.problem, dimensions)]: only(first, (key) => isOwn(key) && key !== "pushes"),
  };
  const setup = edit(scene.setup, 0, "problem", problem);
  if (familyOf(problem) === familyOf(first.problem)) {
    const returning = only(returned ?? {}, (key) => !(key in setup.first));
    return { ...scene, setup: { ...setup, first: { ...setup.first, ...returning } }, setAside };
  }
  const chosen = only(departures(first, untouched(scene, dimensions).setup.first), (key) => !isOwn(key));
  const kept = { ...without(chosen, ["problem", "pushes"]), ...without(setup.first, ["start"]) };
  const start = {
    ...preview(problem, dimensions),
    ...(problem === "formula" ? without(kept, ["start"]) : kept),
    ...returned,
  };
  return { setup: { ...setup, first: start }, display: {}, setAside };
}

/** The scene with one key of one run changed. */
export function withKey(scene: Scene, place: number, key: string, text: string, catalogue: Catalogue): Scene {
  if (key === "problem" && place === 0) return withProblem(scene, text, catalogue);
  const { first, changes } = edit(scene.setup, place, key, text);
  if (place === 0 || !changes) return { ...scene, setup: { first, changes } };
  // A second run with a problem of its own inherits nothing; one that is set to the first's value follows it again.
  const sizes = key === "problem" && changes.problem ? preview(text, dimensionsOf(scene)) : {};
  const follows = !changes.problem && valueToText(first[key]) === text;
  return {
    ...scene,
    setup: { first, changes: follows ? without(changes, [key]) : { ...sizes, ...changes } },
  };
}
