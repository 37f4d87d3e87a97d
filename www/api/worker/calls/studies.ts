// The paper's studies.

import type { BatchProgress, Outcome, Results, WasmBatch } from "#wasm";
import type { Job } from "../job.ts";
import { engine, wasm } from "../wasm.ts";

export type BatchEvent = { start: Results } | { finished: Outcome } | { progress: BatchProgress };

let speed: number | undefined;

export function reviewStudies(_: Job, selection: unknown, results: unknown) {
  return wasm.reviewStudies(selection, results).map(({ workLeft, ...study }) => {
    if (workLeft > 0) speed ??= wasm.measureSpeed();
    return { ...study, secondsLeft: workLeft / (speed ?? 1) };
  });
}

export const exportResults = (_: Job, results: unknown) => wasm.exportResults(results);

async function finish<Result>(
  job: Job<BatchEvent>,
  batch: WasmBatch,
  conclude: () => Result,
): Promise<Result> {
  const step = (): boolean => {
    const finished = batch.step();
    if (finished) job.report({ finished });
    return batch.isDone();
  };
  try {
    job.report({ start: batch.results() });
    await job.repeat(step, () => ({ progress: batch.progress() }));
    return conclude();
  } finally {
    batch.free();
  }
}

export function reproduce(job: Job<BatchEvent>, selection: unknown, earlier: unknown) {
  const batch = engine.reproduce(selection, earlier);
  return finish(job, batch, () => batch.results());
}

export function rerunResults(job: Job<BatchEvent>, original: unknown) {
  const batch = wasm.WasmBatch.again(original);
  return finish(job, batch, () => batch.compare(original));
}
