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
import { sharedEngine } from "../../player/shared-engine.ts";
import { type Choice, checksThePaper } from "./choice.ts";
import { loadRecord, type Origins, only, originsOf, overlaid } from "./record.ts";
import { forget, keep, recall, recallOthers } from "./shelf.ts";

interface Listener {
  changed(): void;
  progressed(progress: StudyProgress): void;
  /** The browser would not store a cell. */
  unsaved(error: unknown): void;
  /** The record could not be fetched, and the view goes on without it. */
  unrecorded(error: unknown): void;
}

/** A study as it is shown, the record's cells among the visitor's own. */
export interface ShownStudy extends Study {
  /** The same study with the visitor's cells alone, which says what is left to run here. */
  own: Study;
}

interface RunOptions extends Pick<BatchOptions, "onGlimpse"> {
  /** Runs the cells, given by their ids, even if the visitor has them already. */
  afresh?: boolean;
}

/** The study of these cells, with room for them alone. */
export async function reviewCells(
  ids: string[],
  results?: Results,
  choice?: Choice,
): Promise<Study | undefined> {
  return (await reviewStudies(await sharedEngine(), { studies: ids, ...choice, results }))[0];
}

/** Results that can be shown and run again, but that never count as the visitor's own. */
export interface Source {
  /** A file's name, or none for the cells that another version of the page has kept. */
  file?: string | undefined;
  results: Results;
}

/**
 * What the view shows and runs. That is either this browser's own results, laid over the record, or those of a
 * `Source`.
 */
export class Session {
  choice: Choice;
  /** Only the cells that this engine has computed in this browser. A source's cells are never put here. */
  own: Results | undefined;
  source: Source | undefined;
  /** What other versions of the page have kept in this browser. */
  others: Results[] = [];
  studies: ShownStudy[] = [];
  /** Empty where there is no record to tell the visitor's cells from. */
  origins: Origins = new Map();
  #record: Results | undefined;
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

  /** The record is of the paper's size and viscosity, and is never mixed into a source. */
  get record(): Results | undefined {
    return this.canCheck ? this.#record : undefined;
  }

  /** Whether the visitor's own runs can check the paper now. */
  get canCheck(): boolean {
    return checksThePaper(this.choice) && !this.source;
  }

  /** The cells that the figures are drawn from. */
  get shown(): Results | undefined {
    return this.source?.results ?? (this.record ? overlaid(this.record, this.own) : this.own);
  }

  /** Shows this browser's own results. */
  async choose(choice: Choice): Promise<void> {
    const isOther = () => choice.size !== this.choice.size || choice.viscosity !== this.choice.viscosity;
    const switching = isOther() || this.source !== undefined || !this.own;
    this.choice = choice;
    this.source = undefined;
    if (switching) this.own = undefined;
    // The engine starts while the record is on its way. If it cannot, the review says so.
    sharedEngine().catch(() => {});
    if (checksThePaper(choice))
      this.#record ??= (await loadRecord().catch(this.#listener.unrecorded)) ?? undefined;
    if (switching) {
      // Without storage there is nothing to recall, and the first cell that cannot be kept says so.
      const stored = await recall(choice).catch(() => undefined);
      this.others = await recallOthers().catch(() => []);
      if (isOther() || this.source) return;
      this.own = stored;
    }
    if (!this.source) await this.#review();
  }

  async clear(): Promise<void> {
    await forget(this.source?.results ?? this.choice).catch(() => {});
    this.own = undefined;
    await this.choose(this.choice);
  }

  /** Runs what is left of these studies or cells, or of all the paper's. */
  run(studies: string[], { afresh, onGlimpse }: RunOptions = {}): Promise<unknown> {
    if (this.source) return Promise.reject(new Error("Go back to your own results first."));
    const { choice } = this;
    const results = only(this.own, (id) => !(afresh && studies.includes(id)));
    const updates: Promise<unknown>[] = [];
    const onCell: BatchOptions["onCell"] = (cell, soFar) => {
      const others = this.own?.cells.filter(({ id }) => id !== cell.id) ?? [];
      this.own = { ...soFar, cells: [...others, cell] };
      this.#findOrigins();
      // A review fails only with the engine, and then so does the run.
      const shown = () => this.#review(cell.id.split("/")[0]).catch(() => {});
      updates.push(keep(cell, soFar).catch(this.#listener.unsaved).then(shown));
    };
    return this.#work(async (options) => {
      try {
        await reproduce(await sharedEngine(), { studies, ...choice, results, onCell, onGlimpse, ...options });
      } finally {
        await Promise.all(updates);
      }
    });
  }

  /** Shows a source's results, once they have been found sound. */
  async open(text: string, file?: string): Promise<void> {
    const studies = await reviewStudies(await sharedEngine(), { results: text });
    const results = JSON.parse(text.replace(/^\uFEFF/, "")) as Results;
    const { size, viscosity } = results;
    this.#reviews += 1;
    this.own = undefined;
    this.choice = {
      size: size.toLowerCase(),
      all: false,
      viscosity: viscosity?.toLowerCase() ?? "fixed",
    } as Choice;
    this.source = { file, results };
    this.studies = studies.map((study) => ({ ...study, own: study }));
    this.#findOrigins();
    this.#listener.changed();
  }

  rerun(): Promise<Comparison> {
    return this.#work(async (options) =>
      rerunResults(await sharedEngine(), this.source?.results ?? "", options),
    );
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

  #findOrigins(): void {
    this.origins = this.record ? originsOf(this.record, this.own) : new Map();
  }

  /** Works out the verdicts and figures afresh: of one study, or of all. */
  async #review(name?: string): Promise<void> {
    const asked = name ? this.#reviews : ++this.#reviews;
    // Our own study sets the viscosities side by side, so it is shown only while none is singled out.
    const everything = this.choice.viscosity === "fixed" ? ["*"] : [];
    const { choice, record } = this;
    const review = async (all: Results | undefined) => {
      const results = only(all, (id) => !name || id.startsWith(`${name}/`));
      return reviewStudies(await sharedEngine(), { studies: name ? [name] : everything, ...choice, results });
    };
    const [own, shown = own] = await Promise.all([review(this.own), record && review(this.shown)]);
    if (asked !== this.#reviews) return;
    const fresh = shown.map((study, at) => ({ ...study, own: own[at] ?? study }));
    this.#findOrigins();
    this.studies = name
      ? this.studies.map((old) => fresh.find((study) => study.name === old.name) ?? old)
      : fresh;
    this.#listener.changed();
  }
}
