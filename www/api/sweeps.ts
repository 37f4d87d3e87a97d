// Any keys against any others, over seeds, and "Should I switch?": see docs/sweeps.md.

import type { Outcome, SweepResults, SwitchFrom } from "#wasm";
import { connectionOf, plain } from "./client/handles.ts";
import { enginesWanted } from "./client/siblings.ts";
import { asData } from "./results-data.ts";
import { runCells, type StudyProgress } from "./study-crew.ts";
import type { ConfigInput, Engine, JobOptions } from "./types.ts";

export type { Advice, SweepResults, SweepRow, SweepSlope, SwitchFrom } from "#wasm";

/** All of a sweep's results that is needed to go on with it. */
export type StoredSweep = Pick<SweepResults, "format" | "formatVersion" | "version" | "options" | "finished">;

export interface SweepOptions {
  /** The keys that every run has. */
  config?: ConfigInput | undefined;
  /** Config keys, or `until`, each with a list of values. A list may also be text, as `"16, 32"`. */
  vary?: Record<string, readonly unknown[] | string> | undefined;
  /** How many runs each row has, on the config's seed and those after it. It is 3 by default. */
  seeds?: number | undefined;
  /** The time at which each run is measured, if not its problem's usual one. */
  until?: number | undefined;
  /** Asks "Should I switch?" for this code, in place of `vary`. */
  switchFrom?: SwitchFrom | undefined;
  /** With `switchFrom`: the kernel's width as Phantom gives it, in place of the config's `neighbours`. */
  hfact?: number | undefined;
  /** With `switchFrom`: the kernel's width as SWIFT gives it. */
  eta?: number | undefined;
  /** Runs that are made already, as an object or as JSON text. Given alone, it also says what the sweep is. */
  results?: StoredSweep | string | undefined;
}

export interface SweepJobOptions extends JobOptions<StudyProgress> {
  /** Called with each run as it finishes, and with all so far: store those to go on after an interruption. */
  onRun?: ((run: Outcome, soFar: StoredSweep) => void) | undefined;
}

function plan(engine: Engine, { results, ...options }: SweepOptions) {
  const { vary } = options;
  // An object's keys would lose their order on the way to the engine.
  const isKeyed = vary && typeof vary === "object" && !Array.isArray(vary);
  const listed = isKeyed ? Object.entries(vary).map(([key, values]) => ({ key, values })) : vary;
  const isDescribed = Object.values(options).some((option) => option !== undefined);
  return connectionOf(engine).call("planSweep", [
    isDescribed ? plain({ ...options, vary: listed }) : undefined,
    results === undefined ? undefined : asData(results),
    enginesWanted(engine),
  ]);
}

/** A sweep as it stands, with about how long this engine would take over the rest. It makes none of the runs. */
export async function reviewSweep(
  engine: Engine,
  options: SweepOptions,
): Promise<SweepResults & { secondsLeft: number }> {
  const { results, secondsLeft } = await plan(engine, options);
  return { ...results, secondsLeft };
}

/** Makes the runs that `options.results` lacks, and gives the means, their errors and the slopes. */
export async function sweep(engine: Engine, options: SweepOptions & SweepJobOptions): Promise<SweepResults> {
  const { onRun, onProgress, signal, ...asked } = options;
  const { results, atOnce } = await plan(engine, asked);
  const { format, formatVersion, version, finished: earlier } = results;
  const adding = (finished: readonly Outcome[]): StoredSweep => ({
    format,
    formatVersion,
    version,
    options: results.options,
    finished: [...earlier, ...finished],
  });
  const onFinished = onRun && ((run: Outcome, finished: readonly Outcome[]) => onRun(run, adding(finished)));
  const finished = await runCells(engine, { sweep: adding([]) }, { onFinished, onProgress, signal, atOnce });
  return connectionOf(engine).call("sweepResults", [adding(finished)]);
}

/** The table as CSV, with the mean and the standard error of every measure. */
export async function exportSweep(engine: Engine, results: StoredSweep | string): Promise<string> {
  return connectionOf(engine).call("sweepCsv", [asData(results)]);
}
