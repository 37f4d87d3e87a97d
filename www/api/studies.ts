// The paper's results, recomputed: see docs/reproduce.md.

import type { Comparison, Outcome, Results, Size, StudyFile, StudyReview, Viscosity } from "#wasm";
import { connectionOf, plain } from "./client/handles.ts";
import { enginesWanted } from "./client/siblings.ts";
import { asData } from "./results-data.ts";
import { type BatchOptions, type CrewOptions, runCells } from "./study-crew.ts";
import type { Engine } from "./types.ts";

export type { BatchProgress, Check, Comparison, Figure, Finding, Outcome, Results, StudyFile } from "#wasm";
export type { BatchOptions, StudyProgress } from "./study-crew.ts";
export type { Glimpse } from "./worker/calls/studies.ts";

export interface StudyOptions {
  /** Names of studies, or patterns of cells such as `"gresho/gdsph/C2,O64/64"`. The paper's by default. */
  studies?: readonly string[] | undefined;
  /** `"paper"` by default. `"quick"` is small, and gets no verdicts. */
  size?: Size | undefined;
  /** Every cell of each study, not only the key ones. */
  all?: boolean | undefined;
  seed?: number | undefined;
  /** `"fixed"`, the paper's, by default. Any other gets no verdicts. */
  viscosity?: Viscosity | undefined;
  /** The studies are 3D, and refuse anything else. */
  dimensions?: 3 | undefined;
  /** Cells that are done already, as an object or as JSON text. They set the default size, seed and viscosity. */
  results?: Results | string | undefined;
}

export interface Study extends Omit<StudyReview, "workLeft"> {
  /** About how long this engine would take over the cells that are left. */
  secondsLeft: number;
}

function orderOf({ results, ...selection }: StudyOptions): { selection: unknown; earlier: unknown } {
  return { selection: plain(selection), earlier: results === undefined ? undefined : asData(results) };
}

/** Tells `onCell` of each finished cell, and of the results that it leaves. */
function adding(start: Results, onCell: NonNullable<BatchOptions["onCell"]>): CrewOptions["onFinished"] {
  return (cell, finished) =>
    onCell(cell, { ...start, version: cell.version ?? start.version, cells: [...start.cells, ...finished] });
}

/** The chosen studies as they stand: cells, verdicts, figures and time left. It runs none of the cells. */
export async function reviewStudies(engine: Engine, options: StudyOptions = {}): Promise<Study[]> {
  const { selection, earlier } = orderOf(options);
  return connectionOf(engine).call("reviewStudies", [selection, earlier, enginesWanted(engine)]);
}

/** Runs the chosen cells that `options.results` lacks, and gives all the results. */
export async function reproduce(engine: Engine, options: StudyOptions & BatchOptions = {}): Promise<Results> {
  const { onCell, onGlimpse, onProgress, signal, ...study } = options;
  const { selection, earlier } = orderOf(study);
  const joined = (finished: Outcome[]) =>
    connectionOf(engine).call("joinResults", [selection, earlier, finished]);
  const onFinished = onCell && adding(await joined([]), onCell);
  return joined(
    await runCells(engine, { selection, earlier }, { onFinished, onGlimpse, onProgress, signal }),
  );
}

/** Runs every cell of `results` again, and says whether the bits match. */
export async function rerunResults(
  engine: Engine,
  results: Results | string,
  options: BatchOptions = {},
): Promise<Comparison> {
  const original = asData(results);
  const { onCell, ...rest } = options;
  const onFinished = onCell && adding(await connectionOf(engine).call("emptyResults", [original]), onCell);
  const finished = await runCells(engine, { original }, { ...rest, onFinished });
  return connectionOf(engine).call("compareResults", [original, finished]);
}

/** The numbers as CSV, and each figure as SVG. */
export async function exportResults(engine: Engine, results: Results | string): Promise<StudyFile[]> {
  return connectionOf(engine).call("exportResults", [asData(results)]);
}
