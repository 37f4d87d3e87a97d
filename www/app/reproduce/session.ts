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

/** Where results come from that can be shown and run again, but not added to. */
export interface Source {
  /** A file's name, or none for the cells that another version of the page has kept. */
  file?: string;
}

/** What the view shows and runs: this browser's own results at one size and viscosity over the record, or a source's. */
export class Session {
  choice: Choice;
  results: Results | undefined;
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
    return checksThePaper(this.choice) && !this.source ? this.#record : undefined;
  }

  /** The cells that the figures are drawn from. */
  get shown(): Results | undefined {
    return this.record ? overlaid(this.record, this.results) : this.results;
  }

  /** Shows this browser's own results. */
  async choose(choice: Choice): Promise<void> {
    const isOther = () => choice.size !== this.choice.size || choice.viscosity !== this.choice.viscosity;
    const switching = isOther() || this.source !== undefined || !this.results;
    this.choice = choice;
    this.source = undefined;
    if (switching) this.results = undefined;
    // The engine starts while the record is on its way. If it cannot, the review says so.
    sharedEngine().catch(() => {});
    if (checksThePaper(choice))
      this.#record ??= (await loadRecord().catch(this.#listener.unrecorded)) ?? undefined;
    if (switching) {
      // Without storage there is nothing to recall, and the first cell that cannot be kept says so.
      const stored = await recall(choice).catch(() => undefined);
      this.others = await recallOthers().catch(() => []);
      if (isOther() || this.source) return;
      this.results = stored;
    }
    await this.#review();
  }

  async clear(): Promise<void> {
    await forget((this.source && this.results) || this.choice).catch(() => {});
    this.results = undefined;
    await this.choose(this.choice);
  }

  /** Runs what is left of these studies or cells, or of all the paper's. */
  run(studies: string[], { afresh, onGlimpse }: RunOptions = {}): Promise<unknown> {
    const { choice } = this;
    const results = only(this.results, (id) => !(afresh && studies.includes(id)));
    const updates: Promise<unknown>[] = [];
    const onCell: BatchOptions["onCell"] = (cell, soFar) => {
      const others = this.results?.cells.filter(({ id }) => id !== cell.id) ?? [];
      this.results = { ...soFar, cells: [...others, cell] };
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
    this.studies = studies.map((study) => ({ ...study, own: study }));
    this.#findOrigins();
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

  #findOrigins(): void {
    this.origins = this.record ? originsOf(this.record, this.results) : new Map();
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
    const [own, shown = own] = await Promise.all([review(this.results), record && review(this.shown)]);
    if (asked !== this.#reviews) return;
    const fresh = shown.map((study, at) => ({ ...study, own: own[at] ?? study }));
    this.#findOrigins();
    this.studies = name
      ? this.studies.map((old) => fresh.find((study) => study.name === old.name) ?? old)
      : fresh;
    this.#listener.changed();
  }
}
