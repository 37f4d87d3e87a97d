// The studies.

import type { BatchProgress, Outcome, Results, WasmBatch } from "#wasm";
import type { Job } from "../job.ts";
import { engine, wasm } from "../wasm.ts";

/** A picture of a cell in hand. */
export interface Glimpse {
  cell: string;
  /** Absent while the glass forms. */
  time?: number | undefined;
  l1?: number | undefined;
  width: number;
  height: number;
  /** RGBA, top row first, as `ImageData` takes it. */
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

export type BatchEvent =
  { start: Results } | { finished: Outcome } | { progress: BatchProgress } | { glimpse: Glimpse };

/** Drawing waits this many times as long as it took, so that it takes little from the run. */
const REST_PER_DRAWING = 15;

/** What to run: the cells of a selection that earlier results lack, or those of `original` again. */
export type Order = { selection: unknown; earlier: unknown } | { original: unknown };

let speed: number | undefined;

export function reviewStudies(_: Job, selection: unknown, results: unknown, engines: number) {
  return wasm.reviewStudies(selection, results).map(({ workLeft, ...study }) => {
    if (workLeft > 0) speed ??= wasm.measureSpeed();
    return { ...study, secondsLeft: workLeft / (speed ?? 1) / Math.min(engines, study.cellsLeft || 1) };
  });
}

export const exportResults = (_: Job, results: unknown) => wasm.exportResults(results);

function batchOf(order: Order): WasmBatch {
  return "original" in order
    ? wasm.WasmBatch.again(order.original)
    : engine.reproduce(order.selection, order.earlier);
}

function withBatch<Result>(order: Order, finished: Outcome[], use: (batch: WasmBatch) => Result): Result {
  const batch = batchOf(order);
  try {
    for (const outcome of finished) batch.adopt(outcome);
    return use(batch);
  } finally {
    batch.free();
  }
}

export const countShares = (_: Job, order: Order, most: number) =>
  withBatch(order, [], (batch) => batch.shares(most));

/** Its cells go to the page as they finish. */
export async function runShare(
  job: Job<BatchEvent>,
  order: Order,
  index: number,
  count: number,
  watched: boolean,
) {
  const batch = batchOf(order).share(index, count);
  let nextLook = 0;
  const progress = (): BatchEvent => {
    const start = performance.now();
    if (watched && start >= nextLook) {
      const glimpse = batch.glimpse() as Glimpse | undefined;
      if (glimpse) job.report({ glimpse });
      nextLook = start + REST_PER_DRAWING * (performance.now() - start);
    }
    return { progress: batch.progress() };
  };
  const step = (): boolean => {
    const finished = batch.step();
    if (finished) job.report({ finished });
    return batch.isDone();
  };
  try {
    job.report({ start: batch.results() });
    await job.repeat(step, progress);
  } finally {
    batch.free();
  }
}

export const judgeResults = (_: Job, order: Order, finished: Outcome[]) =>
  withBatch(order, finished, (batch) => batch.results());

export const compareResults = (_: Job, original: unknown, finished: Outcome[]) =>
  withBatch({ original }, finished, (batch) => batch.compare(original));
