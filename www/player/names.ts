import type { Status } from "../api/index.ts";
import { formatCount } from "../ui/format.ts";
import { difference, type Settings, valueToText } from "./config-text.ts";

interface Described {
  config: object;
  status: Status;
}

const KEY_NAMES = new Map([
  ["nx", "Resolution n_x"],
  ["alpha", "Viscosity α"],
  ["beta", "Viscosity β"],
  ["gamma", "Adiabatic index γ"],
  ["courant", "Courant number"],
  ["diffusion", "Thermal diffusion"],
  ["correction", "GDSPH correction f"],
  ["smoothing", "Smoothing rule"],
  ["contrast", "Density contrast"],
  ["box", "Box sides"],
  ["exponent", "Pressure exponent"],
  ["mach", "Mach number"],
  ["vx", "Velocity v_x"],
  ["vy", "Velocity v_y"],
  ["vz", "Velocity v_z"],
  ["left", "Left state ρ, v, P"],
  ["right", "Right state ρ, v, P"],
]);

const CHOICE_NAMES = new Map([
  ["gresho", "Gresho–Chan"],
  ["kh", "KH shear"],
  ["kh-mcnally", "KH (McNally)"],
  ["sod", "Sod tube"],
  ["sedov", "Sedov blast"],
  ["formula", "Your formulas"],
  ["2", "2D"],
  ["3", "3D"],
  ["gdsph", "GDSPH"],
  ["isph", "ISPH"],
  ["tiled", "Tiled glass"],
  ["true", "On"],
  ["false", "Off"],
]);

function capitalise(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

export function keyName(key: string): string {
  return KEY_NAMES.get(key) ?? capitalise(key);
}

export function choiceName(choice: string): string {
  return CHOICE_NAMES.get(choice) ?? capitalise(choice);
}

function phrase(key: string, { config, status }: Described): string {
  const text = valueToText((config as Settings)[key]);
  if (key === "kernel") return status.kernel;
  if (["problem", "method", "dimensions"].includes(key)) return choiceName(text);
  if (key === "viscosity") return text === "switch" ? "viscosity switch" : `${text} viscosity`;
  if (key === "alpha") return `α = ${text}`;
  if (key === "start") return `${choiceName(text)} start`;
  if (key === "neighbours") return `${text}\u00a0neighbours`;
  if (key === "diffusion" && text === "0") return "no diffusion";
  return `${key} ${text}`;
}

/** The keys that most set two runs apart, and those that each brings along when it differs. */
const LEADING_KEYS: Record<string, string[]> = {
  dimensions: ["neighbours", "depth", "box", "nx"],
  kernel: [],
  viscosity: ["alpha"],
  method: [],
  start: [],
};

/** The one or two keys that give the runs their titles. */
export function titleKeys(runs: readonly Described[]): string[] {
  const [first, second] = runs.map((run) => run.config as Settings);
  const differing = first && second ? Object.keys(difference(first, second)) : [];
  if (differing.includes("problem")) return ["problem"];
  const leading = Object.keys(LEADING_KEYS).filter((key) => differing.includes(key));
  const unsaid = ["pushes", ...leading, ...leading.flatMap((key) => LEADING_KEYS[key] ?? [])];
  const keys = [...leading, ...differing.filter((key) => !unsaid.includes(key))];
  return keys.length > 0 ? keys.slice(0, 2) : ["kernel"];
}

/** A title for each run, from what sets it apart, and a line of the main facts that the title leaves out. */
export function describeRuns(runs: readonly Described[]): { title: string; facts: string }[] {
  const keys = titleKeys(runs);
  // A user's name for a kernel keeps its own spelling, and α is no capital A.
  const styled = keys[0] === "kernel" || keys[0] === "alpha" ? String : capitalise;
  const titles = runs.map((run) => styled(keys.map((key) => phrase(key, run)).join(", ")));
  return runs.map((run, at) => {
    const { viscosity, dimensions } = run.config as Settings;
    const unusual = viscosity === "fixed" ? [] : ["viscosity"];
    const facts = ["kernel", "method", ...unusual, "neighbours"].filter((key) => !keys.includes(key));
    const size = `${formatCount(run.status.particles)}\u00a0particles in\u00a0${dimensions}D`;
    return {
      title: titles[0] === titles[1] ? `${titles[at]} (${"AB"[at]})` : (titles[at] ?? ""),
      facts: [...facts.map((key) => phrase(key, run)), size].join(" · "),
    };
  });
}
