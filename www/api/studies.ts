// The paper's results, recomputed: see docs/reproduce.md.

import type { BatchProgress, Comparison, Outcome, Results, Size, StudyFile, StudyReview } from "#wasm";
import { connectionOf, plain } from "./client/handles.ts";
import { GlassboxError, messageOf } from "./error.ts";
import type { Engine, JobOptions } from "./types.ts";
import type { BatchEvent } from "./worker/calls/studies.ts";

export type { BatchProgress, Check, Comparison, Figure, Outcome, Results, StudyFile } from "#wasm";

export interface StudyOptions {
  /** Names of studies, or patterns of cells such as `"gresho/gdsph/C2,O64/64"`. Every study by default. */
  studies?: readonly string[] | undefined;
  /** `"paper"` by default. `"quick"` is small, and gets no verdicts. */
  size?: Size | undefined;
  /** Every cell of each study, not only the key ones. */
  all?: boolean | undefined;
  seed?: number | undefined;
  /** Cells that are done already, as an object or as JSON text. They set the default size and seed. */
  results?: Results | string | undefined;
}

export interface BatchOptions extends JobOptions<BatchProgress> {
  /** Called with each cell as it finishes, and with all so far: store those to go on after an interruption. */
  onCell?: ((cell: Outcome, results: Results) => void) | undefined;
}

export interface Study extends Omit<StudyReview, "workLeft"> {
  /** About how long this engine would take over the cells that are left. */
  secondsLeft: number;
}

function asData(results: Results | string): unknown {
  if (typeof results !== "string") return plain(results);
  try {
    return JSON.parse(results.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new GlassboxError("input", `The results are cut short, or are not JSON: ${messageOf(error)}.`);
  }
}

function request({ results, ...selection }: StudyOptions): [unknown, unknown] {
  return [plain(selection), results === undefined ? undefined : asData(results)];
}

function listen({ onCell, onProgress, signal }: BatchOptions): JobOptions<BatchEvent> {
  let results: Results | undefined;
  const hear = (event: BatchEvent): void => {
    if ("start" in event) results = event.start;
    else if ("progress" in event) onProgress?.(event.progress);
    else if (results) {
      results = { ...results, cells: [...results.cells, event.finished] };
      onCell?.(event.finished, results);
    }
  };
  return { signal, onProgress: hear };
}

/** The chosen studies as they stand: cells, verdicts, figures and time left. It runs none of the cells. */
export async function reviewStudies(engine: Engine, options: StudyOptions = {}): Promise<Study[]> {
  return connectionOf(engine).call("reviewStudies", request(options));
}

/** Runs the chosen cells that `options.results` lacks, and gives all the results. */
export async function reproduce(engine: Engine, options: StudyOptions & BatchOptions = {}): Promise<Results> {
  const { onCell, onProgress, signal, ...study } = options;
  return connectionOf(engine).call("reproduce", request(study), listen({ onCell, onProgress, signal }));
}

/** Runs every cell of `results` again, and says whether the bits match. */
export async function rerunResults(
  engine: Engine,
  results: Results | string,
  options: BatchOptions = {},
): Promise<Comparison> {
  return connectionOf(engine).call("rerunResults", [asData(results)], listen(options));
}

/** The numbers as CSV, and each figure as SVG. */
export async function exportResults(engine: Engine, results: Results | string): Promise<StudyFile[]> {
  return connectionOf(engine).call("exportResults", [asData(results)]);
}
