// The studies.

import type { BatchProgress, Outcome, Results, WasmBatch } from "#wasm";
import type { Job } from "../job.ts";
import { engine, wasm } from "../wasm.ts";
import { speed } from "./speed.ts";

/** A picture of a running cell. */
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

export type BatchEvent = { finished: Outcome } | { progress: BatchProgress } | { glimpse: Glimpse };

/** The pause after each picture is this many times as long as drawing took, so that pictures hardly slow the run. */
const REST_PER_DRAWING = 15;

/** What to run: the cells of a selection that earlier results lack, those of `original` again, or what a sweep lacks. */
export type Order = { selection: unknown; earlier: unknown } | { original: unknown } | { sweep: unknown };

export function reviewStudies(_: Job, selection: unknown, results: unknown, engines: number) {
  return wasm.reviewStudies(selection, results).map(({ workLeft, ...study }) => {
    const seconds = workLeft > 0 ? workLeft / speed() : 0;
    return { ...study, secondsLeft: seconds / Math.min(engines, study.cellsLeft || 1) };
  });
}

export const exportResults = (_: Job, results: unknown) => wasm.exportResults(results);

function batchOf(order: Order): WasmBatch {
  if ("sweep" in order) return engine.sweep(order.sweep);
  return "original" in order
    ? wasm.WasmBatch.again(order.original)
    : engine.reproduce(order.selection, order.earlier);
}

export function countShares(_: Job, order: Order, most: number): number {
  const batch = batchOf(order);
  try {
    return batch.shares(most);
  } finally {
    batch.free();
  }
}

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
    await job.repeat(step, progress);
  } finally {
    batch.free();
  }
}

export const joinResults = (_: Job, selection: unknown, earlier: unknown, finished: Outcome[]) =>
  wasm.joinResults(selection, earlier, finished);

/** Results with no cells, under the conditions of `original`. */
export function emptyResults(_: Job, original: unknown): Results {
  return { ...wasm.joinResults({}, original, []), checks: [], machines: [], cells: [] };
}

export const compareResults = (_: Job, original: unknown, finished: Outcome[]) =>
  wasm.compareResults(original, finished);
