import { GlassboxError } from "../api/error.ts";

/** Keeps what an element owns for as long as the element is in a page. */
export class Hosted<Owned extends { dispose(): void }> {
  /** There is none while the element is out of the page. */
  current: Owned | undefined;
  readonly #host: HTMLElement;
  readonly #make: (root: ShadowRoot) => Owned;

  constructor(host: HTMLElement, make: (root: ShadowRoot) => Owned) {
    host.attachShadow({ mode: "open" });
    this.#host = host;
    this.#make = make;
  }

  get required(): Owned {
    if (!this.current) throw new GlassboxError("input", "The element is not in a page.");
    return this.current;
  }

  connect(): void {
    if (this.#host.isConnected) this.current ??= this.#make(this.#host.shadowRoot as ShadowRoot);
  }

  disconnect(): void {
    // An element that is only being moved is back in the page by then, and keeps what it has.
    queueMicrotask(() => {
      if (this.#host.isConnected) return;
      this.current?.dispose();
      this.current = undefined;
    });
  }
}
