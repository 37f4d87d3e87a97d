import { type ErrorKind, GlassboxError, messageOf } from "../api/error.ts";
import type { Config, Sample, Status } from "../api/index.ts";
import { type Adapter, type Change, Controller } from "../player/controller.ts";
import { oneOf } from "../player/display.ts";
import { PICTURE_CONTROLS } from "../player/picture/input.ts";
import type { Player } from "../player/player.ts";
import { type Scene, withKey } from "../player/scene.ts";
import { signature } from "../player/setup.ts";
import { SetupForm } from "../player/setup-form.ts";
import { holdEngine, sharedEngine } from "../player/shared-engine.ts";
import { TRANSPORT_CONTROLS } from "../player/transport.ts";
import { prefersReducedMotion, watchVisibility } from "../player/visibility.ts";
import { h } from "../ui/dom.ts";
import { readFlag } from "./attribute-text.ts";
import { DEFAULT_OPTIONS, OPTIONS, type Options, readOptions, readSetup, writeScene } from "./attributes.ts";
import { Sliders } from "./sliders.ts";
import { dropStrays } from "./strays.ts";

/** The `detail` of every event but `glassbox-error`: one entry, or two where runs are compared. */
export interface RunsDetail {
  runs: { config: Config; status: Status; sample: Sample | undefined }[];
}

export interface ErrorDetail {
  kind: ErrorKind;
  message: string;
}

const REFUSED = "That setting was refused.";

/**
 * Everything that an element owns while it is in a page. It keeps the controller and the element's attributes in step.
 */
export class AttributeAdapter implements Adapter<Scene> {
  readonly element: HTMLElement;
  readonly controller: Controller<Scene> = new Controller({ setup: { first: {} }, display: {} }, this);
  readonly withKey = withKey;
  readonly #host: HTMLElement;
  readonly #life = new AbortController();
  readonly #form = new SetupForm((place, key, text) =>
    this.controller.edit(place, key, text).then(() => true),
  );
  readonly #sliders = new Sliders((place, key, text) => this.controller.edit(place, key, text));
  readonly #observer = new MutationObserver(() => this.#followAttributes());
  #options: Options = DEFAULT_OPTIONS;
  #optionsTaken = "";
  #seen = false;
  #paused: boolean;
  /** The setup that the attributes last asked for, and how that went. */
  #asked: { signature: string; loading: Promise<void> } | undefined;
  /** Why the notice is showing: the engine refused the attributes' setup, or an attribute could not be read. */
  #setupRefused = false;
  #malformed = false;

  constructor(host: HTMLElement) {
    const { signal } = this.#life;
    const { view, formulas, undo } = this.controller;
    this.#host = host;
    const parts = [this.#form.element, view.element, undo.element, formulas.element];
    this.element = h("div", { class: "embed", part: "frame", role: "group" }, ...parts);
    view.controls.prepend(this.#sliders.element);
    view.reserve(host.getAttribute("compare") ? 2 : 1);
    this.player.listen((event) => {
      if (event === "failure") this.#announceError(this.player.failure);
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
    if (this.autoplays()) this.player.play();
  }

  get player(): Player {
    return this.controller.player;
  }

  /** The player, once it holds what the attributes now say. Rejects if they were refused. */
  async loaded(): Promise<Player> {
    for (;;) {
      const loading = this.#takeAttributes(true);
      await loading.catch(() => {});
      this.#life.signal.throwIfAborted();
      // The attributes may have changed again in the meantime.
      if (loading === this.#takeAttributes(true)) return loading.then(() => this.player);
    }
  }

  dispose(): void {
    this.#life.abort();
    this.#observer.disconnect();
    this.controller.dispose();
    this.element.remove();
  }

  appearance(): Options {
    return this.#options;
  }

  autoplays(): boolean {
    return !this.#paused && !prefersReducedMotion();
  }

  restart(): void {
    const loading = this.#load({ restart: true });
    this.#asked = this.#asked && { ...this.#asked, loading };
    // The controller reports a failure.
    loading.catch(() => {});
  }

  /** A reader's change reaches the attributes only once the engine has accepted it. */
  record(scene: Scene, before: Scene, { outside }: Change): void {
    const { catalogue, runs } = this.player;
    const { controls, locked, sliders } = this.#options;
    const unslid = locked.filter((name) => !sliders.some(({ key }) => key === name));
    const keys = [...new Set([...controls, ...unslid])];
    const paired = Object.keys(scene.setup.changes ?? {});
    if (catalogue && runs.length > 0) {
      this.#form.show(catalogue, runs, { keys, locked, paired, withUnset: true });
      this.#sliders.show(sliders, runs, locked);
    }
    if (outside) return;
    const mends = this.#setupRefused && scene.setup !== before.setup;
    writeScene(this.#host, scene, mends ? { ...before, setup: readSetup(this.#host) } : before);
    this.#announce("change");
  }

  /** A reader's refused edit is explained by its own control. */
  refused(error: unknown, { outside }: Change): void {
    if (outside) {
      this.#setupRefused = true;
      this.controller.view.complain(REFUSED, error);
    }
    this.#announceError(error);
  }

  #followAttributes(): void {
    if (this.#life.signal.aborted) return;
    try {
      // Whoever starts a load reports its failure.
      this.#takeAttributes(this.#seen).catch(() => {});
    } catch (error) {
      this.#malformed = true;
      this.controller.view.complain(REFUSED, error);
      this.#announceError(error);
    }
  }

  /** Throws if an attribute is malformed. Otherwise it returns the load of their setup, which begins only if `wanted`. */
  #takeAttributes(wanted: boolean): Promise<void> {
    const asked = signature(readSetup(this.#host));
    this.#takeOptions(readOptions(this.#host));
    if (this.#malformed && !this.#setupRefused) this.controller.view.notice.clear();
    this.#malformed = false;
    if (wanted && asked !== this.#asked?.signature) this.#asked = { signature: asked, loading: this.#load() };
    return this.#asked?.loading ?? Promise.resolve();
  }

  #takeOptions(options: Options): void {
    const paused = readFlag(this.#host, "paused");
    if (paused !== this.#paused) this.player[paused ? "pause" : "play"]();
    this.#paused = paused;
    this.element.ariaLabel = this.#host.getAttribute("label") ?? "SPH simulation";
    // Which names are config keys is not known before the first load.
    const keys = this.player.catalogue?.keys.map(({ name }) => name);
    const known = keys && [...TRANSPORT_CONTROLS, ...PICTURE_CONTROLS, "formula", ...keys];
    if (known) for (const name of [...options.controls, ...options.locked]) oneOf("controls", name, known);
    if (keys) for (const { key } of options.sliders) oneOf("slider", key, keys);
    if (JSON.stringify(options) === this.#optionsTaken) return;
    this.#optionsTaken = JSON.stringify(options);
    this.#options = options;
    this.player.loop = options.loop;
    const { until, unstirred, display } = options;
    this.controller.adjust((scene) => ({ ...scene, until, unstirred, display }), { outside: true });
  }

  /** The attributes are read only when this change's turn comes, so that it cannot undo an earlier edit. */
  async #load(change: Change = {}): Promise<void> {
    const update = async (scene: Scene): Promise<Scene> => {
      await sharedEngine();
      dropStrays(this.#host, OPTIONS);
      return { ...scene, setup: readSetup(this.#host) };
    };
    await this.controller.change(update, { ...change, outside: true });
    if (this.#setupRefused && !this.player.failure) this.controller.view.notice.clear();
    this.#setupRefused = false;
    // The names in `controls` can be checked only now.
    this.#followAttributes();
  }

  #announceError(error: unknown): void {
    const kind = error instanceof GlassboxError ? error.kind : "input";
    this.#dispatch("error", { kind, message: messageOf(error) });
  }

  #announce(type: string): void {
    const runs = this.player.runs.map(({ config, status, sample }) => ({ config, status, sample }));
    this.#dispatch(type, { runs });
  }

  #dispatch(type: string, detail: RunsDetail | ErrorDetail): void {
    this.#host.dispatchEvent(new CustomEvent(`glassbox-${type}`, { detail, bubbles: true, composed: true }));
  }
}
