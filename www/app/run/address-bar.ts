/** Safari throws if the address changes more than about three times a second for long, and stirring would do that. */
const REST_MS = 400;

/** Writes the page's address, without opening the view anew. */
export class AddressBar {
  #written = location.hash;
  #waiting: string | undefined;
  #resting: ReturnType<typeof setTimeout> | undefined;

  /** Once `leaving` aborts, the address is another view's. */
  constructor(leaving: AbortSignal) {
    leaving.addEventListener("abort", () => clearTimeout(this.#resting));
    // A click on a link must find the address up to date, for the way back, and so must a reload.
    for (const event of ["click", "beforeunload"])
      addEventListener(event, () => this.#write(), { capture: true, signal: leaving });
  }

  replace(hash: string): void {
    this.#waiting = hash;
    if (this.#resting === undefined) this.#write();
  }

  /** Keeps the present address in the history, where Back finds it. */
  push(hash: string): void {
    this.#write();
    this.#waiting = hash;
    this.#write("pushState");
  }

  #write(how: "replaceState" | "pushState" = "replaceState"): void {
    const hash = this.#waiting;
    this.#waiting = undefined;
    // The visitor may have gone elsewhere already, since the router hears of that a little later.
    if (hash === undefined || hash === location.hash || location.hash !== this.#written) return;
    history[how](null, "", hash);
    this.#written = location.hash;
    clearTimeout(this.#resting);
    this.#resting = setTimeout(() => {
      this.#resting = undefined;
      this.#write();
    }, REST_MS);
  }
}
