import { type ErrorKind, GlassboxError, messageOf } from "../api/error.ts";
import type { Config, Sample, Status } from "../api/index.ts";
import { type Settings, toPairs } from "../player/config-text.ts";
import { type Colour, type Display, oneOf } from "../player/display.ts";
import { FormulaSlot } from "../player/formula/slot.ts";
import { PICTURE_CONTROLS } from "../player/picture/input.ts";
import type { Player } from "../player/player.ts";
import { isEngineFailure, PlayerView } from "../player/player-view.ts";
import { configsOf, edit, only, type Setup, withPushesOf } from "../player/setup.ts";
import { SetupForm } from "../player/setup-form.ts";
import { holdEngine } from "../player/shared-engine.ts";
import { TRANSPORT_CONTROLS } from "../player/transport.ts";
import { prefersReducedMotion, watchVisibility } from "../player/visibility.ts";
import { h } from "../ui/dom.ts";
import { isAbort } from "../ui/notice.ts";
import { configAttributes, type Options, readFlag, readOptions, readSetup } from "./attributes.ts";

/** The `detail` of every event but `glassbox-error`: one entry, or two where runs are compared. */
export interface RunsDetail {
  runs: { config: Config; status: Status; sample: Sample | undefined }[];
}

export interface ErrorDetail {
  kind: ErrorKind;
  message: string;
}

function signature({ first, changes }: Setup): string {
  return JSON.stringify([toPairs(first).sort(), changes && toPairs(changes).sort()]);
}

/** All that an element owns while it is in a page. It keeps a player view true to the element's attributes. */
export class Embedding {
  readonly element: HTMLElement;
  readonly #host: HTMLElement;
  readonly #life = new AbortController();
  readonly #playerView = new PlayerView({
    changeDisplay: (change) => this.#reflectDisplay(change),
    restart: () => {
      this.#requested = undefined;
      this.#followAttributes();
    },
    undoStirring: () => this.#undoStirring(),
  });
  readonly #form = new SetupForm(async (place, key, text) => {
    await this.#change(edit(this.#setup, place, key, text));
    return true;
  });
  readonly #formulas = new FormulaSlot((formulas, colour) => this.#changeFormulas(formulas, colour));
  readonly #observer = new MutationObserver(() => this.#followAttributes());
  /** Nothing is loaded until the element is seen or a method needs it. */
  #wanted = false;
  #seen = false;
  #paused: boolean;
  /** The setup last sent to the engine, and how that went. */
  #requested: { signature: string; loading: Promise<void> } | undefined;
  #refused = false;
  #running: Setup | undefined;
  #appliedOptions = "";
  #malformed = false;
  /** The author's `until`, while stirring has put it off. */
  #untilBeforeStirring: string | null | undefined;

  constructor(host: HTMLElement) {
    const { signal } = this.#life;
    const { element } = this.#playerView;
    this.#host = host;
    const parts = [this.#form.element, element, this.#formulas.element];
    this.element = h("div", { class: "embed", part: "frame", role: "group" }, ...parts);
    this.#playerView.reserve(host.getAttribute("compare") ? 2 : 1);
    this.player.listen((event) => {
      if (event === "failure") this.#announceError(this.player.failure);
      else if (event === "push") this.#reflectPushes();
      else if (event !== "load") this.#announce(event);
    });
    this.#observer.observe(host, { attributes: true });
    signal.addEventListener("abort", holdEngine());
    watchVisibility(host, signal, (seen) => {
      this.#seen = seen;
      this.player.setSeen(seen);
      if (seen) this.#followAttributes();
    });
    this.#paused = readFlag(host, "paused");
    this.#followAttributes();
    this.#autoplay();
  }

  get player(): Player {
    return this.#playerView.player;
  }

  /** The player, once it holds what the attributes now say. Rejects if they were refused. */
  async loaded(): Promise<Player> {
    this.#wanted = true;
    try {
      for (;;) {
        const loading = this.#apply();
        // A load that gave way to a later one is no failure: wait for that one.
        await loading.catch(() => {});
        this.#life.signal.throwIfAborted();
        if (loading === this.#apply()) return await loading.then(() => this.player);
      }
    } finally {
      this.#wanted = false;
    }
  }

  dispose(): void {
    this.#life.abort();
    this.#observer.disconnect();
    this.#playerView.dispose();
    this.element.remove();
  }

  get #setup(): Setup {
    return this.#running ?? readSetup(this.#host);
  }

  #autoplay(): void {
    if (!this.#paused && !prefersReducedMotion()) this.player.play();
  }

  #followAttributes(): void {
    if (this.#life.signal.aborted) return;
    try {
      // Whoever starts a load reports its failure.
      this.#apply().catch(() => {});
    } catch (error) {
      this.#malformed = true;
      this.#refuse(error);
    }
  }

  /** Throws if an attribute is malformed; otherwise returns the load of the configs that they give. */
  #apply(): Promise<void> {
    const options = readOptions(this.#host);
    const setup = readSetup(this.#host);
    this.#applyOptions(options);
    if (this.#malformed && !this.#refused) this.#playerView.notice.clear();
    this.#malformed = false;
    if (signature(setup) !== this.#requested?.signature && (this.#seen || this.#wanted)) {
      const loading = this.#load(setup).catch((error: unknown) => {
        this.#refuse(error);
        throw error;
      });
      this.#requested = { signature: signature(setup), loading };
    }
    return this.#requested?.loading ?? Promise.resolve();
  }

  #applyOptions(options: Options): void {
    const paused = readFlag(this.#host, "paused");
    if (paused !== this.#paused) this.player[paused ? "pause" : "play"]();
    this.#paused = paused;
    this.element.ariaLabel = this.#host.getAttribute("label") ?? "SPH simulation";
    if (JSON.stringify(options) === this.#appliedOptions) return;
    this.#showForm(options);

    this.#appliedOptions = JSON.stringify(options);
    this.player.until = options.until;
    this.player.loop = options.loop;
    this.#playerView.setAppearance(options);
  }

  async #load(setup: Setup): Promise<void> {
    const { player } = this;
    const undoesMistake = this.#refused && this.#running && signature(setup) === signature(this.#running);
    this.#refused = false;
    if (undoesMistake && !player.failure) {
      this.#playerView.notice.clear();
      return this.#reapplySoon();
    }
    const resume = player.ended || Boolean(player.failure);
    try {
      await player.load(configsOf(setup), () => {
        this.#running = setup;
        if (resume) this.#autoplay();
      });
      this.#reapplySoon();
    } catch (error) {
      this.#refused = !isAbort(error);
      throw error;
    }
  }

  /** The controls depend on the runs as well as on the attributes. */
  #reapplySoon(): void {
    this.#appliedOptions = "";
    queueMicrotask(() => this.#followAttributes());
  }

  #showForm({ controls, locked }: Options): void {
    const { catalogue, runs } = this.player;
    if (!catalogue || runs.length === 0) return;
    const known = [
      ...TRANSPORT_CONTROLS,
      ...PICTURE_CONTROLS,
      "formula",
      ...catalogue.keys.map(({ name }) => name),
    ];
    const keys = [...new Set([...controls, ...locked])].map((name) => oneOf("controls", name, known));
    this.#form.show(catalogue, runs, { keys, locked, paired: Object.keys(this.#running?.changes ?? {}) });
    void this.#formulas.show(this.player, keys.includes("formula"), locked.includes("formula"));
  }

  /** A reader's edit reaches the attributes only once the engine has accepted it. Its control shows a refusal. */
  async #change(setup: Setup): Promise<void> {
    const loading = this.#load(setup);
    await loading.catch((error: unknown) => {
      if (isEngineFailure(error)) this.#refuse(error);
      else if (!isAbort(error)) this.#announceError(error);
      throw error;
    });
    this.#reflect(setup);
  }

  async #changeFormulas(formulas: Settings, colour?: Colour): Promise<void> {
    const { first, changes } = this.#setup;
    await this.#change({ first: only({ ...first, ...formulas }, () => true), changes });
    if (colour) this.#reflectDisplay({ colour });
  }

  /** Writes a setup that is already running to the attributes. */
  #reflect(setup: Setup): void {
    this.#running = setup;
    this.#requested = { signature: signature(setup), loading: Promise.resolve() };
    for (const { name } of configAttributes(this.#host))
      if (!(name in setup.first)) this.#host.removeAttribute(name);
    for (const [name, value] of toPairs(setup.first)) this.#host.setAttribute(name, value);
    if (setup.changes)
      this.#host.setAttribute("compare", String(new URLSearchParams(toPairs(setup.changes))));
    this.#announce("change");
  }

  #reflectPushes(): void {
    const { until, runs } = this.player;
    const given = this.#host.getAttribute("until");
    if (until !== undefined && (!given || until !== Number(given))) {
      if (this.#untilBeforeStirring === undefined) this.#untilBeforeStirring = given;
      this.#host.setAttribute("until", String(until));
    }
    // Attributes that are still on their way to the engine must not be overwritten.
    const current = this.#running && signature(this.#running) === this.#requested?.signature;
    if (current) this.#reflect(withPushesOf(this.#setup, runs));
  }

  #undoStirring(): void {
    const until = this.#untilBeforeStirring;
    this.#untilBeforeStirring = undefined;
    if (until) this.#host.setAttribute("until", until);
    else if (until !== undefined) this.#host.removeAttribute("until");
    this.#change(withPushesOf(this.#setup, [])).catch((error) =>
      this.#playerView.complain("Not undone.", error),
    );
  }

  #reflectDisplay(change: Display): void {
    // The author's range belonged to the author's quantity.
    if (change.colour) this.#host.removeAttribute("range");
    for (const [name, value] of toPairs({ ...change })) this.#host.setAttribute(name, value);
    this.#announce("change");
  }

  #refuse(error: unknown): void {
    if (isAbort(error)) return;
    this.#playerView.complain("That setting was refused.", error);
    this.#announceError(error);
  }

  #announce(type: string): void {
    const runs = this.player.runs.map(({ config, status, sample }) => ({ config, status, sample }));
    this.#dispatch(type, { runs });
  }

  #announceError(error: unknown): void {
    this.#dispatch("error", {
      kind: error instanceof GlassboxError ? error.kind : "input",
      message: messageOf(error),
    });
  }

  #dispatch(type: string, detail: RunsDetail | ErrorDetail): void {
    this.#host.dispatchEvent(new CustomEvent(`glassbox-${type}`, { detail, bubbles: true, composed: true }));
  }
}
