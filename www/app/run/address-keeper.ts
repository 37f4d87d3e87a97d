/** Safari throws if the address changes more than about three times a second for long, and stirring would do that. */
const REST_MS = 400;

/** Keeps the page's address true to the run, with no new entry in the history. */
export class AddressKeeper {
  #waiting: string | undefined;
  #resting: ReturnType<typeof setTimeout> | undefined;

  /** Once `leaving` aborts, the address is another view's. */
  constructor(leaving: AbortSignal) {
    leaving.addEventListener("abort", () => clearTimeout(this.#resting));
    // A click on a link must find the address up to date, for the way back.
    addEventListener("click", () => this.#write(), { capture: true, signal: leaving });
  }

  set(hash: string): void {
    this.#waiting = hash;
    if (this.#resting === undefined) this.#write();
  }

  #write(): void {
    const hash = this.#waiting;
    this.#waiting = undefined;
    if (hash === undefined || hash === location.hash) return;
    history.replaceState(null, "", hash);
    clearTimeout(this.#resting);
    this.#resting = setTimeout(() => {
      this.#resting = undefined;
      this.#write();
    }, REST_MS);
  }
}
