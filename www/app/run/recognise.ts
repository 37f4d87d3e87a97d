// A link holds whole configs. This finds the experiment and the choices behind them.

import { difference, type Settings, valueToText } from "../../player/config-text.ts";
import { configsOf, familyOf, only, type Setup } from "../../player/setup.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import type { Dimensions } from "../preview.ts";
import { presets } from "./presets.ts";
import type { Preset } from "./staging.ts";

/** The keys on which other keys' defaults depend. */
const GOVERNING_KEYS = ["problem", "dimensions", "viscosity"];

const dimensionsIn = (configs: readonly Settings[]): Dimensions => (configs[0]?.dimensions === 2 ? 2 : 3);

async function resolved(config: Settings): Promise<Settings> {
  return { ...(await (await sharedEngine()).resolve(config)) };
}

/** Whether the preset's note is about this kind of run at all. */
export function suits(preset: Preset, configs: readonly Settings[]): boolean {
  return familyOf(preset[2].setup.first.problem) === familyOf(configs[0]?.problem);
}

/** Whether these whole configs are just the preset's, but for any stirring. */
export async function isUnchanged(preset: Preset, configs: readonly Settings[]): Promise<boolean> {
  if (!suits(preset, configs)) return false;
  const own = await Promise.all(configsOf(preset[dimensionsIn(configs)].setup).map(resolved));
  const text = (all: readonly Settings[]): string =>
    JSON.stringify(all.map((one) => only(one, (key) => key !== "pushes")));
  return text(own) === text(configs);
}

export async function findPreset(configs: readonly Settings[]): Promise<Preset | undefined> {
  for (const preset of presets) if (await isUnchanged(preset, configs)) return preset;
  return undefined;
}

/** The setup of these whole configs that names no default, unless the preset does. */
export async function briefSetup(configs: readonly Settings[], preset: Preset | undefined): Promise<Setup> {
  const named = preset ? configsOf(preset[dimensionsIn(configs)].setup) : [];
  const brief = async (config: Settings, place: number): Promise<Settings> => {
    const defaults = await resolved(only(config, (key) => GOVERNING_KEYS.includes(key)));
    const isNamed = (key: string): boolean => key === "problem" || key in (named[place] ?? {});
    const isDefault = (key: string): boolean => valueToText(config[key]) === valueToText(defaults[key]);
    const usual = (key: string): boolean => ["3", "fixed"].includes(String(config[key]));
    return only(
      config,
      (key) => isNamed(key) || !(GOVERNING_KEYS.includes(key) ? usual(key) : isDefault(key)),
    );
  };
  const [first = {}, second] = await Promise.all(configs.map(brief));
  if (!second || first.problem !== second.problem) return { first, changes: second };
  // Where the first run names a key, the second must too, if its own value is the default.
  return {
    first,
    changes: difference(first, { ...only(configs[1] ?? {}, (key) => key in first), ...second }),
  };
}
