import type { Config, Engine, Metrics, Profile, Report, Sample, Simulation, Status } from "../api/index.ts";
import { type Problem, problemNamed } from "./catalogue.ts";
import type { Settings } from "./config-text.ts";
import { withEngine } from "./shared-engine.ts";

/** Beyond this, a history drops every other entry. */
const MAX_HISTORY = 1200;
const PROFILE_POINTS = 1500;
/** A report costs about a step. While the gas moves, the next waits this long, and twenty times what the last took. */
const REPORT_REST_MS = 1000;

/** A measure with a known early course is followed a little past the problem's usual end. */
const TRACE_OVERRUN = 1.2;

export type Push = Parameters<Simulation["push"]>;

export type GlassRecord = Pick<Metrics, "densityError" | "e0" | "e1"> & { iteration: number };

/** Where a run's simulation comes from: a config alone, or a file read with it. */
export type Opener = (engine: Engine, config: Settings) => Promise<Simulation>;
const openConfig: Opener = (engine, config) => engine.open(config);

/** A measure by its name, which the catalogue may give. */
export function measureIn(sample: Sample | undefined, name: string): number | undefined {
  return (sample as Record<string, number> | undefined)?.[name];
}

/** Evenly spaced records and the very latest, in bounded memory however long the run. */
class History<T> {
  entries: T[] = [];
  #stride = 1;
  #offered = 0;

  add(entry: T): void {
    if (this.#offered > 0 && (this.#offered - 1) % this.#stride !== 0) this.entries.pop();
    if (this.entries.length >= MAX_HISTORY) {
      this.entries = this.entries.filter((_, at) => at % 2 === 0);
      this.#stride *= 2;
    }
    this.entries.push(entry);
    this.#offered += 1;
  }

  keepOnly(wanted: (entry: T) => boolean): void {
    this.entries = this.entries.filter(wanted);
    this.#offered = 0;
  }
}

/** One simulation on screen, with what has been measured of it so far. */
export class Run {
  readonly engine: Engine;
  readonly sim: Simulation;
  readonly problem: Problem;
  status: Status;
  /** Absent until the glass is ready. */
  sample: Sample | undefined;
  /** The latest that was taken. It is of the present state whenever the run is at rest. */
  report: Report | undefined;
  profiles: Profile[] = [];
  readonly history = new History<Sample>();
  readonly glassHistory = new History<GlassRecord>();
  /** The latest time that the run has reached. It can return to any earlier one quickly. */
  furthest = -Infinity;
  #nextReportAt = 0;

  private constructor(engine: Engine, sim: Simulation, status: Status) {
    this.engine = engine;
    this.sim = sim;
    this.problem = problemNamed(sim.config.problem);
    this.status = status;
  }

  /** Opens every config or, if any is refused, none. */
  static async openAll(configs: readonly Settings[], open: Opener = openConfig): Promise<Run[]> {
    const outcomes = await Promise.allSettled(
      configs.map((config, place) =>
        withEngine(place, async (engine) => {
          const sim = await open(engine, config);
          return new Run(engine, sim, await sim.status());
        }),
      ),
    );
    const runs = outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? [outcome.value] : []));
    const refusal = outcomes.find((outcome) => outcome.status === "rejected");
    if (!refusal) return runs;
    for (const run of runs) run.dispose();
    throw refusal.reason;
  }

  get config(): Config {
    return this.sim.config;
  }

  get ready(): boolean {
    return this.status.stage === "ready";
  }

  /** Whether the particles should be shown yet. If the glass itself is the subject, they are shown while it forms. */
  get begun(): boolean {
    return this.ready || (this.problem.relaxes && this.status.stage !== "calibrating");
  }

  get mainPlot(): string {
    return this.config.exact ? "exact" : this.problem.mainPlot;
  }

  /** The time up to which the problem's own measure is worth following, if it is known only for the early flow. */
  get traceEnd(): number {
    const { trace, solved } = this.problem;
    return trace?.expected && !solved ? TRACE_OVERRUN * this.status.endTime : Infinity;
  }

  get pushTimes(): number[] {
    return (this.config.pushes ?? []).map(([time]) => time);
  }

  /** Whether a push has already acted, so that no exact solution holds. */
  get stirred(): boolean {
    return this.ready && this.pushTimes.some((time) => time <= this.status.time);
  }

  /** Why the result is not to be trusted, in the words of the run's report. */
  get warning(): string | undefined {
    return (this.report ?? this.status).warning;
  }

  /** Takes the measures of the present state, once however often it is asked. */
  async measure(): Promise<void> {
    if (!this.ready || this.sample?.time === this.status.time) return;
    this.sample = await this.sim.sample();
    // A run that has gone back in time will repeat itself exactly, so its history is kept.
    if (this.sample.time <= this.furthest) return;
    this.furthest = this.sample.time;
    this.history.add(this.sample);
  }

  async takeReport(atRest: boolean): Promise<void> {
    const began = performance.now();
    if (!this.ready || this.report?.time === this.status.time || (!atRest && began < this.#nextReportAt))
      return;
    this.report = await this.sim.report();
    this.#nextReportAt = began + Math.max(REPORT_REST_MS, 20 * (performance.now() - began));
  }

  /** This costs more than an iteration of the glass, so it is done only for a plot that shows it. */
  async measureGlass(): Promise<void> {
    const { iteration, steps } = this.status;
    if (steps > 0 || iteration <= (this.glassHistory.entries.at(-1)?.iteration ?? 0)) return;
    const { densityError, e0, e1 } = await this.sim.metrics();
    this.glassHistory.add({ iteration, densityError, e0, e1 });
  }

  async measureProfiles(): Promise<void> {
    this.profiles = await this.sim.profiles(PROFILE_POINTS);
  }

  async reset(): Promise<void> {
    this.status = await this.sim.reset();
    this.#forgetFrom(-Infinity);
  }

  async seek(time: number): Promise<void> {
    this.status = await this.sim.seek(time);
  }

  async push(...push: Push): Promise<void> {
    this.status = await this.sim.push(...push);
    this.#forgetFrom(this.status.time);
  }

  #forgetFrom(time: number): void {
    this.sample = this.report = undefined;
    this.history.keepOnly((sample) => sample.time < time);
    this.furthest = this.history.entries.at(-1)?.time ?? -Infinity;
  }

  dispose(): void {
    // It can fail only if the engine has gone, and the simulation with it.
    this.sim.dispose().catch(() => {});
  }
}
