import { abortError } from "../api/error.ts";
import { isAbort } from "../ui/notice.ts";
import { Turns } from "../ui/turns.ts";
import { changed, type Display } from "./display.ts";
import type { Example } from "./formula/examples.ts";
import { FormulaSlot } from "./formula/slot.ts";
import type { Player } from "./player.ts";
import { type Appearance, isEngineFailure, PlayerView } from "./player-view.ts";
import type { Push } from "./run.ts";
import type { Scene } from "./scene.ts";
import { configsOf, holding, only, signature, withPushesOf } from "./setup.ts";
import { UndoLine } from "./undo-line.ts";

/**
 * After a stir, a run plays on for this share of its length, or of the problem's usual length. A glass gets one unit of
 * time.
 */
const AFTERMATH = 0.5;

/** Works out the next scene from the latest one. */
export type Update<S> = (scene: S) => S | Promise<S>;

export interface Change {
  /** It was read from the attributes or the address, and not made by the reader. */
  outside?: boolean;
  /** The runs start again even if their setup is the same. */
  restart?: boolean;
  /** The new runs play even if the reader had paused the old ones. */
  play?: boolean;
  /** A sentence that says which work of the reader's it replaces. The reader is offered a way back. */
  replaces?: string;
}

/** Ties a controller to the place where its scene is written: an element's attributes, or the page's address. */
export interface Adapter<S> {
  /** The controls and plots that go with the scene. */
  appearance(scene: S): Omit<Appearance, "display">;
  /** Whether a run may start without being asked to. */
  autoplays(): boolean;
  withKey(scene: S, place: number, key: string, text: string | undefined): S;
  /** `scene` has taken the place of `before` on screen. */
  record(scene: S, before: S, change: Change): void;
  /** The reader asked for a new engine. `update` gives the scene that the failed one was to show. */
  restart(update: Update<S>): void;
  /** A change was refused, or the engine failed in making it. */
  refused?(error: unknown, change: Change): void;
}

/**
 * Makes every change to a scene (edits, formulas, pushes and undoing them), and keeps the player showing that scene.
 */
export class Controller<S extends Scene> {
  readonly view: PlayerView = new PlayerView({
    changeDisplay: (change) =>
      this.adjust((scene) => ({ ...scene, display: changed(scene.display, change) })),
    restart: () => this.#adapter.restart(this.#failedUpdate),
    stirring: { push: (push) => this.#stir(push), undo: () => this.#undoStirring() },
  });
  readonly formulas = new FormulaSlot({
    edit: (key, text) => this.edit(0, key, text, { play: true }),
    takeExample: (example, previous) => this.#takeExample(example, previous),
  });
  readonly undo = new UndoLine();
  readonly #adapter: Adapter<S>;
  #scene: S;
  readonly #turns = new Turns();
  /** The update that could not be shown because the engine failed. A restart applies it again. */
  #failedUpdate: Update<S> = (scene) => scene;
  #disposed = false;

  /** Nothing is loaded until the first `change`. */
  constructor(scene: S, adapter: Adapter<S>) {
    this.#scene = scene;
    this.#adapter = adapter;
  }

  get player(): Player {
    return this.view.player;
  }

  get scene(): S {
    return this.#scene;
  }

  /** Changes at once what needs no new runs: the stopping time and the appearance. */
  adjust(update: (scene: S) => S, change: Change = {}): void {
    this.#show(update(this.#scene), change);
  }

  /**
   * Changes the scene, after every change that was asked for earlier. If the engine refuses the new scene, this rejects
   * and the runs in progress go on.
   */
  change(update: Update<S>, change: Change = {}): Promise<void> {
    return this.#inTurn(() => this.#apply(update, change)).catch((error: unknown) => {
      if (isEngineFailure(error)) {
        this.#failedUpdate = update;
        this.view.complain("The engine stopped.", error);
      }
      if (!isAbort(error)) this.#adapter.refused?.(error, change);
      throw error;
    });
  }

  /** As `change`, but a refusal is shown above the pictures, under `title`. */
  attempt(title: string, update: Update<S>, change: Change = {}): Promise<void> {
    return this.change(update, change).catch((error: unknown) => this.view.complain(title, error));
  }

  /** Sets one key of one run, or with no text returns it to its default. No locked key changes with it. */
  edit(place: number, key: string, text: string, change: Change = {}): Promise<void> {
    return this.change((scene) => {
      const next = this.#adapter.withKey(scene, place, key, text.trim() === "" ? undefined : text);
      return { ...next, setup: holding(next.setup, this.#locked, this.player.runs) };
    }, change);
  }

  /** Pushes the gas of every run. The push joins the scene. */
  push(push: Push, playOn = false): Promise<void> {
    return this.#inTurn(async () => {
      const later = playOn ? this.#timeForAftermath() : undefined;
      await this.player.push(...push);
      this.undo.withdraw();
      this.adjust((scene) => ({ ...scene, ...later, setup: withPushesOf(scene.setup, this.player.runs) }));
    });
  }

  dispose(): void {
    this.#disposed = true;
    this.view.dispose();
  }

  get #locked(): readonly string[] {
    return this.#adapter.appearance(this.#scene).locked;
  }

  #inTurn(task: () => Promise<void>): Promise<void> {
    return this.#turns.take(() => (this.#disposed ? Promise.reject(abortError()) : task()));
  }

  async #apply(update: Update<S>, change: Change): Promise<void> {
    const { player } = this;
    const before = this.#scene;
    const next = await update(before);
    if (this.#disposed) throw abortError();
    const accept = (): void => {
      // Whatever was adjusted while the runs were loading stays, unless this change has a value of its own.
      const latest = <Part extends keyof Scene>(part: Part): S[Part] =>
        (next[part] === before[part] ? this.#scene : next)[part];
      const parts = { display: latest("display"), until: latest("until"), unstirred: latest("unstirred") };
      this.#show({ ...next, ...parts }, change);
    };
    const isRunning = player.runs.length > 0 && signature(next.setup) === signature(before.setup);
    if (isRunning && !change.restart) return accept();

    const configs = configsOf(next.setup);
    const play = change.play || player.ended || Boolean(player.failure);
    if (player.runs.length === 0) this.view.reserve(configs.length);
    await player.load(configs, () => {
      this.#failedUpdate = (scene) => scene;
      if (change.replaces) this.undo.offer(change.replaces, () => this.#returnTo(before));
      else this.undo.withdraw();
      accept();
      if (play && this.#adapter.autoplays()) player.play();
    });
  }

  #show(scene: S, change: Change): void {
    const before = this.#scene;
    const appearance = this.#adapter.appearance(scene);
    this.#scene = scene;
    this.player.until = scene.until;
    this.view.setAppearance({ ...appearance, display: scene.display });
    void this.formulas.show(this.player, appearance);
    this.#adapter.record(scene, before, change);
  }

  #returnTo(scene: S): Promise<void> {
    return this.attempt("Not undone.", () => scene, { play: true });
  }

  /**
   * Loads an example. A stopping time or style that came from the `previous` example is replaced, but one that the
   * reader chose stays.
   */
  #takeExample({ formulas, colour, draw, until }: Example, previous: Example | undefined): Promise<void> {
    const locked = this.#locked;
    const look = ({ display }: S): Display => ({
      ...(!locked.includes("colour") && { colour }),
      ...(!locked.includes("draw") && (draw || display.draw === previous?.draw) && { draw }),
    });
    const update = (scene: S): S => ({
      ...scene,
      setup: holding(
        { ...scene.setup, first: only({ ...scene.setup.first, ...formulas }) },
        locked,
        this.player.runs,
      ),
      display: changed(scene.display, look(scene)),
      until: until ?? (scene.until === previous?.until ? undefined : scene.until),
    });
    return this.change(update, { play: true, replaces: "An example has replaced the formulas." });
  }

  /** A later stopping time, if the run would end before a push could have its effect. */
  #timeForAftermath(): Pick<Scene, "until" | "unstirred"> | undefined {
    const { runs, loop, time, endTime } = this.player;
    const unstirred = (runs[0]?.pushTimes.length ? this.#scene.unstirred : undefined) ?? endTime;
    const aftermath = AFTERMATH * Math.max(runs[0]?.status.endTime || 2, unstirred);
    if (loop || endTime - time >= aftermath / 2) return undefined;
    return { until: Number((time + aftermath).toPrecision(3)), unstirred };
  }

  async #stir(push: Push): Promise<void> {
    await this.push(push, true);
    const heldStill = this.#locked.includes("play") && !this.#adapter.autoplays();
    if (!heldStill && !this.player.ended) this.player.play();
  }

  #undoStirring(): Promise<void> {
    const update = (scene: S): S => {
      const { unstirred } = scene;
      const restored = unstirred === this.player.usualEnd ? undefined : unstirred;
      const until = unstirred === undefined ? scene.until : restored;
      return { ...scene, setup: withPushesOf(scene.setup, []), until, unstirred: undefined };
    };
    return this.attempt("Not undone.", update, { play: true, replaces: "The stirring has been removed." });
  }
}
