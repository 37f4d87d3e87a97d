// What the Run view shows, and how it changes without losing what the visitor chose.

import { areRelated, isProblemKey, keyNamed } from "../../player/catalogue.ts";
import { type Settings, valueToText } from "../../player/config-text.ts";
import { exampleOf } from "../../player/formula/examples.ts";
import {
  type Dimensions,
  dimensionsOf,
  withKey as editScene,
  type Scene,
  setAsideName,
} from "../../player/scene.ts";
import { fittedTo, only } from "../../player/setup.ts";
import { preview } from "../preview.ts";
import { levelOf, sizeAt } from "./detail.ts";
import type { Preset } from "./staging.ts";

export interface RunScene extends Scene {
  /** The experiment that it began as, whose note is shown. */
  preset?: Preset | undefined;
}

/** A value that suits one problem, or one number of dimensions, is far too costly or coarse in another. */
const SIZE_KEYS = ["nx", "depth", "box", "particles"];
/** Likewise, for the dimensions alone. */
const suitsDimensions = (key: string): boolean =>
  SIZE_KEYS.includes(key) || key === "neighbours" || Boolean(keyNamed(key)?.spatial);
/** An experiment sets these only to start sooner, so they do not outlast it. */
const SHORTCUT_KEYS = ["start", "selfweight"];

export function staged(preset: Preset, dimensions: Dimensions, level = 0): RunScene {
  const { setup, until, display = {} } = preset[dimensions];
  const first = preview(String(setup.first.problem), dimensions, setup.first);
  return { setup: { ...setup, first: { ...first, ...sizeAt(level, first) } }, until, display, preset };
}

/** What the scene would be, in these dimensions, if the visitor had chosen nothing but its problem. */
function untouched({ preset, setup }: RunScene, dimensions: Dimensions, level = 0): RunScene {
  if (preset) return staged(preset, dimensions, level);
  const first = preview(String(setup.first.problem), dimensions);
  return { setup: { first: { ...first, ...sizeAt(level, first) } }, display: {} };
}

const standardOf = (scene: RunScene): Settings =>
  untouched(scene, dimensionsOf(scene.setup.first)).setup.first;

/** The scene's level of detail, unless it has a size of its own. */
export const detailOf = (scene: RunScene): number | undefined =>
  levelOf(scene.setup.first, standardOf(scene));

export function withDetail(scene: RunScene, level: number): RunScene {
  const { first, changes } = scene.setup;
  const sized = only({ ...first, particles: undefined, ...sizeAt(level, standardOf(scene)) });
  return { ...scene, setup: { first: sized, changes } };
}

/** The keys in which `settings` departs from `base`. One that it lacks is there as undefined. */
function departures(settings: Settings = {}, base: Settings = {}): Settings {
  const keys = Object.keys({ ...base, ...settings });
  const differing = keys.filter((key) => valueToText(settings[key]) !== valueToText(base[key]));
  return Object.fromEntries(differing.map((key) => [key, settings[key]]));
}

function without(settings: Settings, unwanted: (key: string) => boolean): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([key]) => !unwanted(key)));
}

/** The same experiment in 2D or 3D, with the visitor's changes to it. */
export function inDimensions(scene: RunScene, dimensions: Dimensions): RunScene {
  const { first, changes } = scene.setup;
  if (dimensionsOf(first) === dimensions) return scene;
  const level = detailOf(scene);
  const [was, next] = [untouched(scene, dimensionsOf(first)), untouched(scene, dimensions, level)];
  const moved = (part: "first" | "changes"): Settings => ({
    ...next.setup[part],
    ...without(
      departures(scene.setup[part], was.setup[part]),
      (key) => key === "dimensions" || suitsDimensions(key),
    ),
  });
  const returning = only(scene.setAside?.[setAsideName({ ...first, dimensions })] ?? {}, suitsDimensions);
  // A level of detail goes along, so only a size of the visitor's own is set aside.
  const levelled = level === undefined ? {} : sizeAt(level, was.setup.first);
  const staying = only(first, (key) => suitsDimensions(key) && Number(first[key]) !== levelled[key]);
  // An example that was chosen in 2D has more to say in 3D.
  const alongZ = only(exampleOf(first)?.formulas ?? {}, (key) => Boolean(keyNamed(key)?.spatial));
  const sameDisplay = JSON.stringify(scene.display) === JSON.stringify(was.display);
  return {
    ...scene,
    setup: {
      first: fittedTo(dimensions, { ...moved("first"), ...alongZ, ...returning, dimensions }),
      changes:
        changes &&
        fittedTo(dimensions, { ...moved("changes"), ...only(changes, (key) => key === "neighbours") }),
    },
    until: scene.until === was.until ? next.until : scene.until,
    display: sameDisplay ? next.display : scene.display,
    setAside: { ...scene.setAside, [setAsideName(first)]: staying },
  };
}

/** An unrelated problem starts from its own preview and leaves the experiment, but keeps what the visitor chose. */
function withProblem(scene: RunScene, problem: string): RunScene {
  const { first } = scene.setup;
  const next = editScene(scene, 0, "problem", problem);
  if (areRelated(problem, first.problem)) return next;
  const dimensions = dimensionsOf(first);
  const travels = (key: string): boolean =>
    !["problem", "pushes", "start", ...SIZE_KEYS].includes(key) && !isProblemKey(key);
  const chosen = departures(first, untouched(scene, dimensions).setup.first);
  const kept = without(next.setup.first, (key) => SHORTCUT_KEYS.includes(key) && !(key in chosen));
  const start = preview(problem, dimensions, { ...kept, ...only(chosen, travels) });
  return { setup: { ...next.setup, first: start }, display: {}, setAside: next.setAside };
}

/** The scene with one key of one run changed. */
export function withKey(scene: RunScene, place: number, key: string, text: string | undefined): RunScene {
  if (key === "problem" && place === 0) return withProblem(scene, String(text));
  const next = editScene(scene, place, key, text);
  const { first, changes } = next.setup;
  if (place === 0 || !changes) return next;
  // A second run with a problem of its own inherits nothing; one that is set to the first's value follows it again.
  const sizes = key === "problem" && changes.problem ? preview(String(text), dimensionsOf(first)) : {};
  const follows = !changes.problem && valueToText(first[key]) === text;
  const own = follows ? only(changes, (name) => name !== key) : { ...sizes, ...changes };
  return { ...next, setup: { first, changes: own } };
}
