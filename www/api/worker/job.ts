import { abortError } from "../error.ts";
import { breathe, post } from "./port.ts";

/** How long work goes on before the worker reports progress and looks at its messages. */
const SLICE_MS = 50;

/** One call from the page: the first argument of every function in calls/. */
export class Job<Progress = never> {
  /** Buffers and bitmaps of the result to move to the page, rather than copy. */
  readonly transfer: Transferable[] = [];
  readonly #id: number;
  readonly #wantsProgress: boolean;
  readonly #controller = new AbortController();

  constructor(id: number, wantsProgress: boolean) {
    this.#id = id;
    this.#wantsProgress = wantsProgress;
  }

  /** Sends progress at once: for events that must not be skipped, such as a finished cell. */
  report(progress: Progress): void {
    if (this.#wantsProgress) post({ type: "progress", id: this.#id, value: progress });
  }

  /**
   * Calls `work` until it returns true, pausing between slices for other calls and for cancellation,
   * which therefore needs no shared memory. One unit of work should take well under a second.
   */
  async repeat(work: () => boolean, progress?: () => Progress): Promise<void> {
    let done = false;
    while (!done) {
      if (this.#controller.signal.aborted) throw abortError();
      const sliceEnd = performance.now() + SLICE_MS;
      do done = work();
      while (!done && performance.now() < sliceEnd);
      if (progress && this.#wantsProgress) this.report(progress());
      if (!done) await breathe();
    }
  }

  /** Waits for something else, but no longer than the call is wanted. */
  waitFor(other: Promise<unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.#controller.signal.addEventListener("abort", () => reject(abortError()));
      other.then(resolve, reject);
    });
  }

  cancel(): void {
    this.#controller.abort();
  }
}
