import { problemNamed } from "./catalogue.ts";
import type { Settings } from "./config-text.ts";
import type { Display } from "./display.ts";
import { edit, only, type Setup } from "./setup.ts";

/** All that a reader can choose: the runs, when they stop, and how they are drawn. */
export interface Scene {
  /** Only the keys that somebody chose, so that the rest follow their defaults. */
  setup: Setup;
  until?: number | undefined;
  /** The stopping time from before the stirring, if stirring has postponed it. */
  unstirred?: number | undefined;
  display: Display;
  /** Keys that suit only one problem in one number of dimensions, or one `eos`, kept for a return to it. */
  setAside?: Readonly<Record<string, Settings>> | undefined;
}

export type Dimensions = 2 | 3;

export const dimensionsOf = (config: Settings): Dimensions => (Number(config.dimensions) === 2 ? 2 : 3);

/** The name under which keys for a config's problem and dimensions are set aside. */
export const setAsideName = (config: Settings): string =>
  `${problemNamed(config.problem).name} ${dimensionsOf(config)}`;

/** The keys whose change drops others, each with the name under which those are set aside. */
const DROPPING: Record<string, (config: Settings) => string> = {
  problem: setAsideName,
  eos: (config) => `eos ${config.eos ?? "ideal"}`,
};

/** The scene with one key of one run changed. What a change of problem or of `eos` drops comes back on a return. */
export function withKey<S extends Scene>(scene: S, place: number, key: string, value: unknown): S {
  const setup = edit(scene.setup, place, key, value);
  const nameOf = DROPPING[key];
  if (!nameOf || place > 0) return { ...scene, setup };
  const { first } = scene.setup;
  const dropped = only(first, (name) => !(name in setup.first) && ![key, "pushes"].includes(name));
  const returning = only(scene.setAside?.[nameOf(setup.first)] ?? {}, (name) => !(name in setup.first));
  return {
    ...scene,
    setup: { ...setup, first: { ...setup.first, ...returning } },
    setAside: { ...scene.setAside, [nameOf(first)]: dropped },
  };
}
