import type { Lane } from "./lane.ts";

/** Engine time for one frame, which leaves room to draw it and still show over 30 a second. */
const FRAME_BUDGET_MS = 16;
/** A glass that is only a means to a run gets more, to be over sooner. */
const GLASS_BUDGET_MS = 40;
/** However fast the machine, a problem takes this long to reach its usual end, so that it can be followed. */
const SHORTEST_SHOW_SECONDS = 6;
/** A frame that comes later than this, as after a hidden tab, does not try to make up the time. */
const LONGEST_FRAME_SECONDS = 0.25;

export function earliestTime(lanes: readonly Lane[]): number {
  return Math.min(...lanes.map((lane) => lane.status.time));
}

/** One frame's worth of relaxation. Where the glass is the subject, each iteration is shown. */
export async function relaxGlasses(lanes: readonly Lane[], hurry: boolean): Promise<void> {
  const forming = lanes.filter((lane) => !lane.ready);
  for (const lane of forming) {
    const watched = lane.config.problem === "glass" && !hurry;
    lane.status = await lane.sim.advance({
      budgetMs: watched ? 0 : GLASS_BUDGET_MS / forming.length,
      stopAt: 0,
    });
  }
}

/** Advances the lane that is behind, then lets the other catch up: they stay within a time step of each other. */
export async function advanceInStep(
  lanes: readonly Lane[],
  until: number,
  stopAt: number,
  budgetMs = FRAME_BUDGET_MS / lanes.length,
): Promise<void> {
  const [behind, ...others] = lanes.toSorted((a, b) => a.status.time - b.status.time);
  if (!behind) return;
  behind.status = await behind.sim.advance({ budgetMs, until, stopAt });
  const { time } = behind.status;
  for (const lane of others.filter((other) => other.status.time < time)) {
    lane.status = await lane.sim.advance({ budgetMs: 2 * budgetMs, until: time, stopAt });
  }
}

/** One iteration of each glass that is forming; or else one time step, which a lane with longer steps may sit out. */
export async function stepOnce(lanes: readonly Lane[]): Promise<void> {
  const earliest = earliestTime(lanes);
  const due = ({ status: { time, steps } }: Lane): boolean =>
    steps === 0 || time - earliest <= time / steps / 2;
  const forming = lanes.filter((lane) => !lane.ready);
  for (const lane of forming.length > 0 ? forming : lanes.filter(due)) lane.status = await lane.sim.step();
}

/** The simulated time that playback should have reached by now. */
export class PlaybackClock {
  #target = 0;
  #lastTick = 0;

  tick(lanes: readonly Lane[]): number {
    const now = performance.now() / 1000;
    const elapsed = Math.min(now - this.#lastTick, LONGEST_FRAME_SECONDS);
    const span = Math.min(...lanes.map((lane) => lane.status.endTime)) || 1;
    this.#lastTick = now;
    this.#target = Math.min(this.#target, earliestTime(lanes)) + (elapsed * span) / SHORTEST_SHOW_SECONDS;
    return this.#target;
  }

  /** Call when the lanes have been moved by anything but playback. */
  restart(): void {
    this.#target = Infinity;
  }
}
