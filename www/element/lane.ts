import type { Config, Engine, Metrics, Profile, Sample, Simulation, Status } from "../api/index.ts";
import type { Settings } from "./config-text.ts";

/** Beyond this, a history drops every other entry. */
const MAX_HISTORY = 1200;
const PROFILE_POINTS = 1500;

export type GlassRecord = Pick<Metrics, "densityError" | "e0" | "e1"> & { iteration: number };

/** Where a lane's simulation comes from: a config alone, or a file read with it. */
export type Opener = (engine: Engine, config: Settings) => Promise<Simulation>;
const openConfig: Opener = (engine, config) => engine.open(config);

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
}

/** One simulation on screen, with what has been measured of it so far. */
export class Lane {
  readonly sim: Simulation;
  status: Status;
  /** Absent until the glass is ready. */
  sample: Sample | undefined;
  profiles: Profile[] = [];
  history = new History<Sample>();
  readonly glassHistory = new History<GlassRecord>();

  private constructor(sim: Simulation, status: Status) {
    this.sim = sim;
    this.status = status;
  }

  /** Opens every config or, if any is refused, none. */
  static async openAll(
    engine: Engine,
    configs: readonly Settings[],
    open: Opener = openConfig,
  ): Promise<Lane[]> {
    const lanes: Lane[] = [];
    try {
      for (const config of configs) {
        const sim = await open(engine, config);
        lanes.push(new Lane(sim, await sim.status()));
      }
      return lanes;
    } catch (error) {
      for (const lane of lanes) lane.dispose();
      throw error;
    }
  }

  get config(): Config {
    return this.sim.config;
  }

  get ready(): boolean {
    return this.status.stage === "ready";
  }

  /** Takes the measures of the present state, once however often it is asked. */
  async measure(): Promise<void> {
    if (!this.ready || this.sample?.time === this.status.time) return;
    this.sample = await this.sim.sample();
    this.history.add(this.sample);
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
    this.sample = undefined;
    this.history = new History();
  }

  dispose(): void {
    // It can fail only if the engine has gone, and the simulation with it.
    this.sim.dispose().catch(() => {});
  }
}
