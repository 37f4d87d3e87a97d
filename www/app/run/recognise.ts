// A link holds whole configs. This finds the experiment and the choices behind them.

import { areRelated } from "../../player/catalogue.ts";
import { difference, type Settings } from "../../player/config-text.ts";
import { readDisplay } from "../../player/display.ts";
import { dimensionsOf } from "../../player/scene.ts";
import { configsOf, only, type Setup } from "../../player/setup.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { readRunLink } from "../link.ts";
import { leftAs } from "./left-as.ts";
import { openingLevel } from "./machine.ts";
import { presetNamed, presets } from "./presets.ts";
import { detailOf, type RunScene, staged } from "./scene.ts";
import type { Preset } from "./staging.ts";

const same = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);

async function resolved(config: Settings): Promise<Settings> {
  return { ...(await (await sharedEngine()).resolve(config)) };
}

const wholeConfigs = (setup: Setup): Promise<Settings[]> => Promise.all(configsOf(setup).map(resolved));

/** Whether the preset's note is about this kind of run at all. */
function suits(preset: Preset, [first]: readonly Settings[]): boolean {
  return areRelated(preset[2].setup.first.problem, first?.problem);
}

/** The preset in the dimensions and at the detail of these configs. */
function stagedLike(preset: Preset, [first = {}]: readonly Settings[]): Setup {
  const level = detailOf({ setup: { first }, display: {}, preset });
  return staged(preset, dimensionsOf(first), level).setup;
}

/** Whether these whole configs are just the preset's, but for any stirring. */
export async function isUnchanged(preset: Preset, configs: readonly Settings[]): Promise<boolean> {
  const unstirred = (all: readonly Settings[]): Settings[] =>
    all.map((one) => only(one, (key) => key !== "pushes"));
  return suits(preset, configs) && same(await wholeConfigs(stagedLike(preset, configs)), unstirred(configs));
}

async function findPreset(configs: readonly Settings[]): Promise<Preset | undefined> {
  for (const preset of presets) if (await isUnchanged(preset, configs)) return preset;
  return undefined;
}

/** A whole config without the keys that have their default values, except for those that are `named`. */
async function brief(config: Settings, named: Settings = {}): Promise<Settings> {
  const isDefault = async (key: string): Promise<boolean> => {
    if (key === "problem" || key in named) return false;
    return same(await resolved(only(config, (other) => other !== key)).catch(() => undefined), config);
  };
  const keys = Object.keys(config);
  const defaults = await Promise.all(keys.map(isDefault));
  return only(config, (key) => !defaults[keys.indexOf(key)]);
}

/** The setup of these whole configs that names no default, unless the preset does. */
async function briefSetup(configs: readonly Settings[], preset: Preset | undefined): Promise<Setup> {
  const named = preset ? configsOf(stagedLike(preset, configs)) : [];
  const [first = {}, second] = await Promise.all(configs.map((config, place) => brief(config, named[place])));
  if (!second || first.problem !== second.problem) return { first, changes: second };
  // Where the first run names a key, the second must too, if its own value is the default.
  return {
    first,
    changes: difference(first, { ...only(configs[1] ?? {}, (key) => key in first), ...second }),
  };
}

/** The scene that a link describes, as an experiment and the keys that were changed. Rejects a damaged link. */
export async function sceneOfLink(params: URLSearchParams): Promise<RunScene> {
  const { configs: given, until, unstirred, preset: id, ...shown } = readRunLink(params);
  const [first = {}, second] = given;
  const named = id === undefined ? undefined : presetNamed(id);
  const display = readDisplay(shown);
  await sharedEngine();
  if (named && Object.keys(first).length === 0) return staged(named, 2, await openingLevel());
  const configs = await Promise.all(given.map(resolved));
  const preset = named && suits(named, configs) ? named : await findPreset(configs);
  const shortened = await briefSetup(configs, preset);
  const faithful = same(await wholeConfigs(shortened).catch(() => undefined), configs);
  const setup = faithful ? shortened : { first, changes: second && difference(first, second) };
  return { setup, until, unstirred, display, preset, setAside: preset && leftAs(preset)?.setAside };
}
