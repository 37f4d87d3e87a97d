import type { Run } from "./run.ts";

/** Engine time for one frame, which leaves room to draw it and still show over 30 a second. */
const FRAME_BUDGET_MS = 14;
/** Where drawing alone is slower than that, the engine gets as long as drawing takes, up to this. */
const SLOW_FRAME_BUDGET_MS = 60;
/** A glass that is only a means to a run gets more, to be over sooner. */
const GLASS_BUDGET_MS = 40;
/** However fast the machine, a problem takes this long to reach its usual end, so that it can be followed. */
const SHORTEST_SHOW_SECONDS = 6;
/** A run that goes on far past that end is played faster, up to this many times. */
const GREATEST_HURRY = 3;
/** A frame that comes later than this, as after a hidden tab, does not try to make up the time. */
const LONGEST_FRAME_SECONDS = 0.25;

export function frameBudget(drawingMs: number): number {
  return Math.min(Math.max(FRAME_BUDGET_MS, drawingMs), SLOW_FRAME_BUDGET_MS);
}

export function earliestTime(runs: readonly Run[]): number {
  return Math.min(...runs.map((run) => run.status.time));
}

/** Works on every run at once. A failure is thrown only when all have ended, so none is left running. */
export async function together(runs: readonly Run[], work: (run: Run) => Promise<void>): Promise<void> {
  const outcomes = await Promise.allSettled(runs.map(work));
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}

/** One frame's worth of relaxation. Where the glass is the subject, each iteration is shown. */
export async function relaxGlasses(runs: readonly Run[], hurry: boolean): Promise<void> {
  const forming = runs.filter((run) => !run.ready);
  await together(forming, async (run) => {
    const watched = run.problem.relaxes && !hurry;
    const sharing = forming.filter(({ engine }) => engine === run.engine).length;
    run.status = await run.sim.advance({ budgetMs: watched ? 0 : GLASS_BUDGET_MS / sharing, stopAt: 0 });
  });
}

/** Advances runs side by side, in strides that fit a budget, so that they stay within a time step of each other. */
export class Lockstep {
  /** Simulated time for each millisecond of work, as last measured. */
  #pace = 0;

  async advance(runs: readonly Run[], until: number, stopAt: number, budgetMs: number): Promise<void> {
    const [from, began] = [earliestTime(runs), performance.now()];
    const goal = Math.min(from + this.#pace * budgetMs, until);
    const due = runs.filter(({ status: { time } }) => time < goal || time === from);
    await together(due, async (run) => {
      // The budget only guards against a pace that is out of date.
      run.status = await run.sim.advance({ budgetMs: 3 * budgetMs, until: goal, stopAt });
    });
    const pace = (earliestTime(runs) - from) / Math.max(performance.now() - began, 1);
    // A run overshoots its goal by half a step on average, so the next stride is made a little shorter.
    this.#pace = ((this.#pace || pace) + 0.85 * pace) / 2;
  }

  /** Call when the runs are replaced. */
  restart(): void {
    this.#pace = 0;
  }
}

/** The first short decimal that no run has passed: a time that they can all stop at, and that a link can hold. */
export function commonTime(runs: readonly Run[]): number {
  const latest = Math.max(...runs.map((run) => run.status.time));
  const near = Number(latest.toPrecision(5));
  return near >= latest
    ? near
    : Number((near + 10 ** (Math.floor(Math.log10(Math.abs(near))) - 4)).toPrecision(5));
}

/** One iteration of each glass that is forming; or else one time step, which a run with longer steps may sit out. */
export async function stepOnce(runs: readonly Run[]): Promise<void> {
  const earliest = earliestTime(runs);
  const due = ({ status: { time, steps } }: Run): boolean =>
    steps === 0 || time - earliest <= time / steps / 2;
  const forming = runs.filter((run) => !run.ready);
  for (const run of forming.length > 0 ? forming : runs.filter(due)) run.status = await run.sim.step();
}

/** The simulated time that playback should have reached by now. */
export class PlaybackClock {
  #target = 0;
  #lastTick = 0;

  tick(runs: readonly Run[], endTime: number): number {
    const now = performance.now() / 1000;
    const elapsed = Math.min(now - this.#lastTick, LONGEST_FRAME_SECONDS);
    const usual = Math.min(...runs.map((run) => run.status.endTime)) || 1;
    const span = Math.min(Math.max(usual, endTime / GREATEST_HURRY), GREATEST_HURRY * usual);
    this.#lastTick = now;
    this.#target = Math.min(this.#target, earliestTime(runs)) + (elapsed * span) / SHORTEST_SHOW_SECONDS;
    return this.#target;
  }

  /** Call when the runs have been moved by anything but playback. */
  restart(): void {
    this.#target = Infinity;
  }
}
