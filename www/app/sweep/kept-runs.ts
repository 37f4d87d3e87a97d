// Finished runs, kept in the browser. A run belongs to its config, so any later sweep that needs it has it.

import { clear, createStore, delMany, entries, set } from "idb-keyval";
import type { Outcome } from "../../api/index.ts";

/** The store holds as many runs as one sweep may have, and drops the oldest beyond that. */
const MOST_RUNS = 10_000;
/** The format's version. */
const PREFIX = "v1/";

const store = createStore("glassbox-sweeps", "runs");

export class KeptRuns {
  /** By their keys in the store, which begin with the time. They include any that the browser would not keep. */
  readonly #runs = new Map<string, Outcome>();

  get all(): Outcome[] {
    return [...this.#runs.values()];
  }

  /** Takes in what is stored, which another tab may have added to. */
  async recall(): Promise<void> {
    const stored = (await entries<string, Outcome>(store)).filter(([key]) => key.startsWith(PREFIX));
    for (const [key, run] of stored.slice(-MOST_RUNS)) this.#runs.set(key, run);
    await delMany(
      stored.slice(0, -MOST_RUNS).map(([key]) => key),
      store,
    );
  }

  async keep(run: Outcome): Promise<void> {
    const key = `${PREFIX}${Date.now()}/${run.id}/${run.fingerprint}`;
    this.#runs.set(key, run);
    await set(key, run, store);
  }

  async clear(): Promise<void> {
    this.#runs.clear();
    await clear(store);
  }
}
