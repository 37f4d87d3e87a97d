import { abortError, GlassboxError } from "../api/error.ts";
import type { Catalogue } from "../api/index.ts";
import { isAbort } from "../ui/notice.ts";
import { catalogue } from "./catalogue.ts";
import type { Settings } from "./config-text.ts";
import {
  commonTime,
  earliestTime,
  frameBudget,
  Lockstep,
  PlaybackClock,
  relaxGlasses,
  stepOnce,
  together,
} from "./pacing.ts";
import { type Opener, type Push, Run } from "./run.ts";
import { sharedEngine } from "./shared-engine.ts";

export type PlayerEvent = "load" | "ready" | "frame" | "play" | "pause" | "end" | "failure";

/** Fetches and shows the runs' pictures and, if `inDetail`, their plots. */
export type Presenter = (runs: readonly Run[], inDetail: boolean) => Promise<void>;

const DISPLAY_FRAME_MS = 16;
/** While the gas moves, figures and plots are renewed less often than pictures. */
const DETAIL_INTERVAL_MS = 100;
/** How long `seek` works between pictures. */
const SPRINT_BUDGET_MS = 100;
/** It measures about this often in a whole run, or a quick run's plots would miss its swings. */
const SPRINT_SAMPLES = 80;
/** A glass begins as noise. Where it is only the means to a run, it has this long to settle before it is drawn. */
const HEAD_START_MS = 300;

/** Plays one or two simulations in step. It knows nothing of how they are shown. */
export class Player {
  runs: readonly Run[] = [];
  catalogue: Catalogue | undefined;
  playing = false;
  /** Why the run stopped, if it went unstable or the engine failed. */
  failure: unknown;
  /** The time to stop at; by default the problem's usual end. */
  until: number | undefined;
  loop = false;

  readonly #present: Presenter;
  readonly #listeners = new Set<(event: PlayerEvent) => void>();
  readonly #clock = new PlaybackClock();
  readonly #lockstep = new Lockstep();
  #queue: Promise<unknown> = Promise.resolve();
  /** Counts loads, so that only the latest takes effect. */
  #loads = 0;
  #open: Opener | undefined;
  #seen = false;
  #ticking = false;
  /** True while a run that opens paused is making its glass, which it must do to show its real starting state. */
  #preparing = false;
  /** When the runs were loaded, until their first picture. */
  #undrawnSince: number | undefined;
  #announcedReady = false;
  #refreshing = false;
  #detailedAt = -Infinity;
  /** What showing a frame has lately taken. */
  #drawingMs = 0;
  /** Where the time bar was last dragged to, until the runs are there. */
  #scrubTo: number | undefined;

  constructor(present: Presenter) {
    this.#present = present;
  }

  get time(): number {
    return this.runs.length > 0 ? earliestTime(this.runs) : 0;
  }

  /** The time at which the problem is usually judged. */
  get usualEnd(): number {
    return Math.min(...this.runs.map((run) => run.status.endTime));
  }

  get endTime(): number {
    return this.until ?? this.usualEnd;
  }

  get ready(): boolean {
    return this.runs.length > 0 && this.runs.every((run) => run.ready);
  }

  get ended(): boolean {
    return this.ready && this.time >= this.endTime;
  }

  get scrubbing(): boolean {
    return this.#scrubTo !== undefined;
  }

  /** Returns a function that ends the listening. */
  listen(listener: (event: PlayerEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /**
   * Replaces the runs, calling `onAccepted` before the new ones are first shown. If a config is refused,
   * this rejects and the runs in progress go on.
   */
  async load(configs: readonly Settings[], onAccepted: () => void, open?: Opener): Promise<void> {
    const load = ++this.#loads;
    await sharedEngine();
    this.catalogue = catalogue();
    if (load !== this.#loads) throw abortError();
    const runs = await Run.openAll(configs, open);
    await this.#enqueue(async () => {
      this.#takeRuns(runs, load !== this.#loads);
      this.#open = open;
      onAccepted();
      await this.#show();
    });
    void this.#tick();
  }

  play(): void {
    if (this.playing) return;
    this.#scrubTo = undefined;
    // A failure is announced by the queue.
    if (this.ended || this.failure) this.#enqueue(() => this.#replay()).catch(() => {});
    this.playing = true;
    this.#clock.restart();
    this.#emit("play");
    void this.#tick();
  }

  pause(): void {
    this.#preparing = false;
    if (!this.playing) return;
    this.playing = false;
    this.#emit("pause");
    this.refresh();
  }

  /** Playback does no work while it cannot be seen. */
  setSeen(seen: boolean): void {
    this.#seen = seen;
    void this.#tick();
  }

  /** One time step, or one iteration of a glass that is still forming. */
  step(): Promise<void> {
    this.pause();
    return this.#enqueue(async () => {
      await stepOnce(this.runs);
      await this.#show();
    });
  }

  /** Goes back to t = 0 and keeps the glass. */
  reset(): Promise<void> {
    return this.#enqueue(async () => {
      await this.#rewind();
      await this.#show();
    });
  }

  /** As `reset`, except that a glass which is itself the subject goes back to its random start. */
  async startOver(): Promise<void> {
    await this.#enqueue(async () => {
      await this.#replay();
      await this.#show();
    });
    void this.#tick();
  }

  /** Pauses, then goes at full speed to exactly this time, earlier or later, seen or not. */
  async seek(time: number): Promise<void> {
    this.pause();
    this.#scrubTo = undefined;
    const runs = await this.#enqueue(async () => this.runs);
    const approach = (): Promise<boolean> => {
      if (this.runs !== runs || this.playing || runs.length === 0) throw abortError();
      return this.#approach(time);
    };
    while (!(await this.#enqueue(approach)));
  }

  /** Like `seek`, for dragging the time bar. It heads for the latest time that was asked for, and skips the others. */
  scrub(time: number): void {
    const underWay = this.scrubbing;
    this.pause();
    // A run from a file may have begun later than t = 0.
    this.#scrubTo = Math.max(time, this.runs[0]?.history.entries[0]?.time ?? 0);
    if (!underWay) void this.#followScrub();
  }

  /** Gives every run the same push at the same time. A push that is refused leaves them as they were. */
  async push(...push: Push): Promise<void> {
    const refusal = await this.#enqueue(async () => {
      const { runs } = this;
      while (!this.ready && runs.length > 0) await relaxGlasses(runs, true);
      const time = commonTime(runs);
      await together(runs, (run) => run.seek(time));
      try {
        await together(runs, (run) => run.push(...push));
      } catch (error) {
        if (error instanceof GlassboxError && ["config", "input"].includes(error.kind)) return error;
        throw error;
      }
      await this.#show();
      return undefined;
    });
    if (refusal) throw refusal;
  }

  /** Shows the present state again, as after a change of size or colour. */
  refresh(): void {
    if (this.#refreshing) return;
    this.#refreshing = true;
    this.#enqueue(async () => {
      this.#refreshing = false;
      if (!this.playing || !this.#seen) await this.#show();
    }).catch(() => {});
  }

  /** Resolves once everything asked for so far has been done. */
  settled(): Promise<unknown> {
    return this.#queue;
  }

  dispose(): void {
    this.#loads += 1;
    this.#listeners.clear();
    this.playing = this.#seen = false;
    for (const run of this.runs) run.dispose();
    this.runs = [];
  }

  #emit(event: PlayerEvent): void {
    for (const listener of this.#listeners) listener(event);
  }

  /** Work on the runs takes turns, so a reset or a load never lands in the middle of a frame. */
  #enqueue<T>(task: () => Promise<T>): Promise<T> {
    const result = this.#queue.then(task);
    this.#queue = result.catch((error: unknown) => this.#fail(error));
    return result;
  }

  async #fail(error: unknown): Promise<void> {
    if (isAbort(error)) return;
    this.failure = error;
    this.playing = this.#preparing = false;
    this.#scrubTo = undefined;
    try {
      for (const run of this.runs) run.status = await run.sim.status();
      await this.#show();
    } catch {
      // The engine itself has gone, so the picture already on screen is the last good one.
    }
    this.#emit("failure");
  }

  /** One piece of the way to `time`, shown. True once there. */
  async #approach(time: number): Promise<boolean> {
    const { runs } = this;
    const known = this.ready && runs.every((run) => time <= Math.max(run.furthest, run.status.time));
    if (!this.ready) {
      await relaxGlasses(runs, true);
    } else {
      // Times that were reached before are crossed in one jump. New times are shown and measured on the way.
      await together(runs, (run) => run.seek(Math.min(time, Math.max(run.furthest, run.status.time))));
      if (!known) await this.#sprint(time);
      this.failure = undefined;
    }
    const level = runs.every((run) => run.status.time === this.time);
    const there = known || (this.ready && this.time >= time && level);
    await this.#show({ passing: !there });
    return there;
  }

  /** Runs on towards `time` until the next picture is due. */
  async #sprint(time: number): Promise<void> {
    const { runs } = this;
    const due = performance.now() + SPRINT_BUDGET_MS;
    const stride = Math.max(time, this.endTime) / SPRINT_SAMPLES;
    do {
      await this.#lockstep.advance(runs, Math.min(time, this.time + stride), time, SPRINT_BUDGET_MS);
      await together(runs, (run) => run.measure());
    } while (this.runs === runs && this.time < time && performance.now() < due);
  }

  async #followScrub(): Promise<void> {
    const follow = async (): Promise<void> => {
      const time = this.#scrubTo;
      const there = time === undefined || this.runs.length === 0 || (await this.#approach(time));
      if (there && time === this.#scrubTo) this.#scrubTo = undefined;
    };
    // A failure is announced by the queue, which also ends the scrub.
    while (this.scrubbing) await this.#enqueue(follow).catch(() => this.#queue);
    this.refresh();
  }

  async #rewind(): Promise<void> {
    for (const run of this.runs) await run.reset();
    this.failure = undefined;
  }

  /** Puts these runs in the place of the present ones, unless they have been superseded in the meantime. */
  #takeRuns(runs: readonly Run[], superseded: boolean): void {
    for (const run of superseded ? runs : this.runs) run.dispose();
    if (superseded) throw abortError();
    this.runs = runs;
    this.failure = undefined;
    this.#announcedReady = false;
    this.#detailedAt = -Infinity;
    this.#scrubTo = undefined;
    this.#preparing = true;
    this.#undrawnSince = performance.now();
    this.#lockstep.restart();
    this.#emit("load");
  }

  /** Where the glass is the subject and no time has passed, there is nothing to rewind, so it is formed again. */
  async #replay(): Promise<void> {
    const { runs } = this;
    if (runs.length === 0 || this.time > 0 || runs.some((run) => !run.problem.relaxes)) return this.#rewind();
    const configs = runs.map(({ config }) => ({ ...config }));
    this.#takeRuns(await Run.openAll(configs, this.#open), this.runs !== runs);
  }

  /** A state that is `passing` is only on the way to another. */
  async #show({ withPictures = true, passing = false } = {}): Promise<void> {
    const { runs } = this;
    if (runs.length === 0) return;
    const due = performance.now() - this.#detailedAt > DETAIL_INTERVAL_MS;
    const inDetail = due || !this.playing || this.ended || (this.ready && this.time === 0);
    if (inDetail) {
      this.#detailedAt = performance.now();
      const atRest = !passing && !this.scrubbing && (!this.playing || this.ended);
      await Promise.all(runs.flatMap((run) => [run.measure(), run.takeReport(atRest)]));
    }
    if ((withPictures || this.#undrawnSince !== undefined) && !this.#hasHeadStart) {
      this.#undrawnSince = undefined;
      await this.#present(runs, inDetail);
    }
    this.#emit("frame");
    if (this.ready && !this.#announcedReady) {
      this.#announcedReady = true;
      this.#emit("ready");
    }
  }

  get #hasHeadStart(): boolean {
    const isEarly = performance.now() < (this.#undrawnSince ?? -Infinity) + HEAD_START_MS;
    return isEarly && this.#preparing && this.runs.some((run) => !run.ready && !run.problem.relaxes);
  }

  get #begun(): boolean {
    return this.runs.every((run) => run.begun);
  }

  get #hasWork(): boolean {
    return this.#seen && this.runs.length > 0 && (this.playing || (this.#preparing && !this.#begun));
  }

  async #frame(): Promise<void> {
    if (!this.#hasWork) return;
    if (!this.ready) {
      await relaxGlasses(this.runs, !this.playing);
      await this.#show({ withPictures: this.playing || this.#begun });
    } else if (!this.ended) {
      const target = this.#clock.tick(this.runs, this.endTime);
      if (target <= this.time) return;
      await this.#lockstep.advance(this.runs, target, this.endTime, frameBudget(this.#drawingMs));
      const began = performance.now();
      await this.#show();
      this.#drawingMs += (performance.now() - began - this.#drawingMs) / 8;
    }
    if (!this.playing || !this.ended) return;
    const anythingToRepeat =
      this.time > 0 || this.runs.some(({ problem, status }) => problem.relaxes && status.iteration > 0);
    if (this.loop && anythingToRepeat) await this.#replay();
    else this.pause();
    this.#emit("end");
  }

  async #tick(): Promise<void> {
    if (this.#ticking) return;
    this.#ticking = true;
    while (this.#hasWork) {
      const began = performance.now();
      await this.#enqueue(() => this.#frame()).catch(() => this.#queue);
      // After a slow frame the engine goes straight on, while the browser paints.
      if (performance.now() - began < DISPLAY_FRAME_MS) await new Promise(requestAnimationFrame);
    }
    this.#ticking = false;
  }
}
