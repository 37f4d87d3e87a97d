// Runs a batch of cells on as many engines as there are cores to be had, and reports on them as one.

import type { BatchProgress, Outcome, Results } from "#wasm";
import { connectionOf } from "./client/handles.ts";
import { enginesWanted, MOST_ENGINES, startSiblings } from "./client/siblings.ts";
import { abortError } from "./error.ts";
import type { Engine, JobOptions } from "./types.ts";
import type { BatchEvent, Glimpse, Order } from "./worker/calls/studies.ts";

export interface StudyProgress extends BatchProgress {
  /** Every running cell, and how far it has come. There are several if engines work side by side. */
  running: { cell: string; fraction: number }[];
}

export interface BatchOptions extends JobOptions<StudyProgress> {
  /** Called with each cell as it finishes, and with all so far: store those to go on after an interruption. */
  onCell?: ((cell: Outcome, results: Results) => void) | undefined;
  /** Called a few times a second with a picture of each running cell. Drawing it does not change the results. */
  onGlimpse?: ((glimpse: Glimpse) => void) | undefined;
}

export interface CrewOptions extends Omit<BatchOptions, "onCell"> {
  /** Called with each cell as it finishes, and with all that this call has finished. */
  onFinished?: ((cell: Outcome, finished: readonly Outcome[]) => void) | undefined;
  /** How many of the cells are small enough to run faster side by side than in turn on many threads. */
  atOnce?: number;
}

/** The progress of all the shares as one. They have about equal work, so each counts the same. */
function together(shares: readonly BatchProgress[]): StudyProgress {
  const sum = (key: "done" | "total" | "fraction") => shares.reduce((total, share) => total + share[key], 0);
  const busy = shares.filter(({ cell }) => cell);
  const times = busy.map(({ secondsLeft }) => secondsLeft ?? Number.NaN);
  const secondsLeft = Math.max(0, ...times);
  return {
    cell: busy[0]?.cell ?? "",
    cellFraction: busy[0]?.cellFraction ?? 0,
    done: sum("done"),
    total: sum("total"),
    fraction: sum("fraction") / shares.length,
    ...(!Number.isNaN(secondsLeft) && { secondsLeft }),
    running: busy.map(({ cell, cellFraction }) => ({ cell, fraction: cellFraction })),
  };
}

async function runShares(crew: Engine[], order: Order, options: CrewOptions): Promise<Outcome[]> {
  const finished: Outcome[] = [];
  const progress = new Map<number, BatchProgress>();
  const hear = (share: number, event: BatchEvent): void => {
    if ("glimpse" in event) options.onGlimpse?.(event.glimpse);
    else if ("progress" in event) {
      progress.set(share, event.progress);
      if (progress.size === crew.length) options.onProgress?.(together([...progress.values()]));
    } else {
      finished.push(event.finished);
      options.onFinished?.(event.finished, finished);
    }
  };

  // The first failure stops the rest, and is the one reported.
  const failed = new AbortController();
  const { signal } = failed;
  const cancel = (): void => failed.abort(abortError());
  if (options.signal?.aborted) cancel();
  options.signal?.addEventListener("abort", cancel);
  const run = (engine: Engine, share: number) =>
    connectionOf(engine)
      .call("runShare", [order, share, crew.length, Boolean(options.onGlimpse)], {
        signal,
        onProgress: (event) => hear(share, event),
      })
      .catch((error: unknown) => failed.abort(error));
  await Promise.all(crew.map(run));
  options.signal?.removeEventListener("abort", cancel);
  signal.throwIfAborted();
  return finished;
}

/** The cells that `order` still lacked, in the order in which they finished. */
export async function runCells(engine: Engine, order: Order, options: CrewOptions): Promise<Outcome[]> {
  const cores = Math.min(engine.threads, MOST_ENGINES);
  // If the cells can fill every core side by side, the threaded engine stays idle, and single-thread engines run them.
  const rests = cores > 1 && (options.atOnce ?? 1) >= cores;
  const wanted = rests ? cores : enginesWanted(engine);
  const shares = wanted > 1 ? await connectionOf(engine).call("countShares", [order, wanted]) : 1;
  const standsAside = rests && shares === cores;
  const siblings = await startSiblings(engine, standsAside ? shares : rests ? 0 : shares - 1);
  try {
    return await runShares(
      standsAside && siblings.length > 1 ? siblings : [engine, ...siblings],
      order,
      options,
    );
  } finally {
    await Promise.all(siblings.map((sibling) => sibling.dispose()));
  }
}
