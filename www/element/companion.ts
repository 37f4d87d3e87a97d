import { GlassboxError, messageOf } from "../api/error.ts";
import { inspectKernel, reviewSweep, sweep } from "../api/index.ts";
import { holdEngine, wholeEngine } from "../player/shared-engine.ts";
import { watchVisibility } from "../player/visibility.ts";
import { coalesced } from "../ui/coalesced.ts";
import { h } from "../ui/dom.ts";
import { isAbort, Notice } from "../ui/notice.ts";
import { checkTheme } from "./attribute-text.ts";
import type { Services, View, ViewClass } from "./companions/contract.ts";
import { dropStrays } from "./strays.ts";
import { adoptStyles } from "./styles.ts";

/** All that a companion element owns while it is in a page. Its view is downloaded when it is first wanted. */
export class Companion<V extends View> {
  readonly #host: HTMLElement;
  readonly #load: () => Promise<ViewClass<V>>;
  readonly #life = new AbortController();
  readonly #notice = new Notice();
  readonly #frame = h("div", { class: "embed", part: "frame", role: "group" }, this.#notice.element);
  readonly #observer = new MutationObserver(() => this.#view && this.#follow());
  #view: V | undefined;
  #seen = false;
  #refusal: unknown;

  constructor(host: HTMLElement, load: () => Promise<ViewClass<V>>, atOnce: boolean) {
    const root = host.shadowRoot as ShadowRoot;
    this.#host = host;
    this.#load = load;
    adoptStyles(root);
    root.append(this.#frame);
    this.#observer.observe(host, { attributes: true });
    watchVisibility(host, this.#life.signal, (seen) => {
      this.#seen = seen;
      if (this.#view) this.#view.setSeen?.(seen);
      else if (seen) this.#follow();
    });
    if (atOnce) this.#follow();
    else this.#frame.classList.add("waiting");
  }

  /** The view, once it shows what the attributes now say. Rejects if they were refused. */
  async loaded(): Promise<V> {
    await this.#update();
    if (this.#refusal) throw this.#refusal;
    return this.#view as V;
  }

  dispose(): void {
    this.#life.abort();
    this.#observer.disconnect();
    this.#frame.remove();
  }

  #follow(): void {
    void this.#update();
  }

  readonly #update = coalesced(async () => {
    try {
      this.#view ??= this.#mount(await this.#load());
      this.#frame.ariaLabel = this.#host.getAttribute("label");
      checkTheme(this.#host);
      await this.#view.update();
      this.#refusal = undefined;
      this.#notice.clear();
    } catch (error) {
      this.#refusal = error;
      this.#complain(this.#view ? "That setting was refused." : "This could not be loaded.", error);
    }
    this.#frame.classList.remove("waiting");
  });

  #mount(View: ViewClass<V>): V {
    const { signal } = this.#life;
    signal.throwIfAborted();
    signal.addEventListener("abort", holdEngine());
    const services: Services = {
      engine: async (options) => {
        signal.throwIfAborted();
        const engine = await wholeEngine();
        dropStrays(this.#host, options);
        return engine;
      },
      inspectKernel,
      sweep,
      reviewSweep,
      complain: (title, error) => this.#complain(title, error),
      signal,
    };
    const view = new View(this.#host, services);
    adoptStyles(this.#host.shadowRoot as ShadowRoot, view.css);
    this.#frame.append(view.element);
    view.setSeen?.(this.#seen);
    return view;
  }

  #complain(title: string, error: unknown): void {
    if (isAbort(error)) return;
    this.#notice.fail(title, error);
    const detail = { kind: error instanceof GlassboxError ? error.kind : "input", message: messageOf(error) };
    this.#host.dispatchEvent(new CustomEvent("glassbox-error", { detail, bubbles: true, composed: true }));
  }
}
