import type { Status } from "../api/index.ts";
import { capitalise, formatCount } from "../ui/format.ts";
import { catalogue } from "./catalogue.ts";
import { difference, type Settings, valueToText } from "./config-text.ts";

interface Described {
  config: object;
  status: Status;
}

/** The words for a choice of any key. The engine must have started. */
export function choiceName(choice: string): string {
  const labels = catalogue().keys.map((key) => key.choiceLabels[choice]);
  return labels.find(Boolean) ?? capitalise(choice);
}

function phrase(key: string, { config, status }: Described): string {
  const value = (config as Settings)[key];
  const text = valueToText(value ?? "unset");
  if (key === "kernel") return status.kernel;
  if (["problem", "method", "dimensions"].includes(key)) return choiceName(text);
  if (key === "viscosity") return text === "switch" ? "viscosity switch" : `${text} viscosity`;
  if (key === "alpha") return `α = ${text}`;
  if (key === "start") return `${choiceName(text)} start`;
  if (key === "neighbours") return `${text}\u00a0neighbours`;
  if (value === 0 && key !== "seed") return `no ${key}`;
  return `${key} ${text}`;
}

/** The keys that best tell two runs apart, each with the keys that usually differ along with it. */
const LEADING_KEYS: Record<string, string[]> = {
  dimensions: ["neighbours", "depth", "box", "nx"],
  kernel: [],
  viscosity: ["alpha"],
  method: ["smoothing"],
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
  // A user's name for a kernel keeps its own spelling, and α must not be capitalised.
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
