import {
  type BatchOptions,
  type Comparison,
  type Results,
  reproduce,
  rerunResults,
  reviewStudies,
  type Study,
  type StudyProgress,
} from "../../api/index.ts";
import { sharedEngine } from "../../element/shared-engine.ts";
import type { Choice } from "./choice.ts";
import { forget, keep, recall, recallOthers } from "./shelf.ts";

interface Listener {
  changed(): void;
  progressed(progress: StudyProgress): void;
  /** The browser would not store a cell. */
  unsaved(error: unknown): void;
}

/** Where results come from that can be shown and run again, but not added to. */
export interface Source {
  /** A file's name, or none for the cells that another version of the page has kept. */
  file?: string;
}

/** What the view shows and runs: this browser's own results at one size and viscosity, or those of a source. */
export class Session {
  choice: Choice;
  results: Results | undefined;
  source: Source | undefined;
  /** What other versions of the page have kept in this browser. */
  others: Results[] = [];
  studies: Study[] = [];
  readonly #listener: Listener;
  #job: AbortController | undefined;
  #reviews = 0;

  constructor(choice: Choice, listener: Listener) {
    this.choice = choice;
    this.#listener = listener;
  }

  get running(): boolean {
    return this.#job !== undefined;
  }

  /** Shows this browser's own results. */
  async choose(choice: Choice): Promise<void> {
    const isOther = () => choice.size !== this.choice.size || choice.viscosity !== this.choice.viscosity;
    const switching = isOther() || this.source !== undefined || !this.results;
    this.choice = choice;
    this.source = undefined;
    if (switching) {
      this.results = undefined;
      // Without storage there is nothing to recall, and the first cell that cannot be kept says so.
      const stored = await recall(choice).catch(() => undefined);
      this.others = await recallOthers().catch(() => []);
      if (isOther()) return;
      this.results = stored;
    }
    await this.#review();
  }

  async clear(): Promise<void> {
    await forget((this.source && this.results) || this.choice).catch(() => {});
    this.results = undefined;
    await this.choose(this.choice);
  }

  /** Runs what is left of one study, or of all the paper's. */
  run(study?: string): Promise<unknown> {
    const { choice, results } = this;
    const updates: Promise<unknown>[] = [];
    const onCell: BatchOptions["onCell"] = (cell, soFar) => {
      this.results = soFar;
      // A review fails only with the engine, and then so does the run.
      const shown = () => this.#review(cell.id.split("/")[0]).catch(() => {});
      updates.push(keep(cell, soFar).catch(this.#listener.unsaved).then(shown));
    };
    return this.#work(async (options) => {
      const studies = study ? [study] : [];
      try {
        await reproduce(await sharedEngine(), { studies, ...choice, results, onCell, ...options });
      } finally {
        await Promise.all(updates);
      }
    });
  }

  /** Shows a source's results, once they have been found sound. */
  async open(text: string, source: Source): Promise<void> {
    const studies = await reviewStudies(await sharedEngine(), { results: text });
    this.#reviews += 1;
    this.results = JSON.parse(text) as Results;
    const { size, viscosity } = this.results;
    this.choice = {
      size: size.toLowerCase(),
      all: false,
      viscosity: viscosity?.toLowerCase() ?? "fixed",
    } as Choice;
    this.source = source;
    this.studies = studies;
    this.#listener.changed();
  }

  rerun(): Promise<Comparison> {
    return this.#work(async (options) => rerunResults(await sharedEngine(), this.results ?? "", options));
  }

  stop(): void {
    this.#job?.abort();
  }

  async #work<Result>(task: (options: BatchOptions) => Promise<Result>): Promise<Result> {
    this.#job = new AbortController();
    this.#listener.changed();
    try {
      return await task({ signal: this.#job.signal, onProgress: this.#listener.progressed });
    } finally {
      this.#job = undefined;
      this.#listener.changed();
    }
  }

  /** Works out the verdicts and figures afresh: of one study, or of all. */
  async #review(name?: string): Promise<void> {
    const asked = name ? this.#reviews : ++this.#reviews;
    // Our own study sets the viscosities side by side, so it is shown only while none is singled out.
    const everything = this.choice.viscosity === "fixed" ? ["*"] : [];
    let { results } = this;
    if (name && results)
      results = { ...results, cells: results.cells.filter(({ id }) => id.startsWith(`${name}/`)) };
    const fresh = await reviewStudies(await sharedEngine(), {
      studies: name ? [name] : everything,
      ...this.choice,
      results,
    });
    if (asked !== this.#reviews) return;
    this.studies = name
      ? this.studies.map((old) => fresh.find((study) => study.name === old.name) ?? old)
      : fresh;
    this.#listener.changed();
  }
}
