import type {
  Catalogue,
  Config,
  Metrics,
  Probe,
  Profile,
  Report,
  Sample,
  Status,
  Timings,
} from "./engine-types.ts";
import type { GlassboxError } from "./error.ts";
import type { Legend, View } from "./view.ts";

/** Any of the config's keys. Numbers may be given as text, as they are in attributes and links. */
export type ConfigInput =
  { readonly [Key in keyof Config]?: Config[Key] | string } | Readonly<Record<string, unknown>>;

export interface EngineOptions {
  /** `"auto"` (the default) takes the machine's cores where the page allows threads, and otherwise one. */
  threads?: "auto" | number;
  /** Loads a smaller build that runs simulations but has no studies, kernel lab, files or `target` key. */
  lite?: boolean;
  /** Where worker.js is, if not beside glassbox.js. */
  workerUrl?: string | URL;
  /** Where engine.wasm is, if not beside glassbox.js. */
  wasmUrl?: string | URL;
  /** Where engine-threads.wasm is, if not beside glassbox.js. */
  threadsWasmUrl?: string | URL;
}

/** Which build is running, with a sentence that says why. */
export interface Mode {
  threaded: boolean;
  reason: string;
}

export interface JobOptions<Progress = Status> {
  /** Called up to about twenty times a second. */
  onProgress?: ((progress: Progress) => void) | undefined;
  /** Stops the work at the next step; the call then rejects with an `AbortError`. */
  signal?: AbortSignal | undefined;
}

export interface RunOptions extends JobOptions {
  /** Adds a row to `history()` at each multiple of this time, and at the end. This changes no bit of the run. */
  every?: number | undefined;
}

export interface AdvanceOptions {
  /** Wall time to spend. At least one step is taken, unless the run is at `stopAt`. */
  budgetMs: number;
  /** Stop once the simulation's time has passed this. */
  until?: number | undefined;
  /** Never pass this time, but land on it exactly. */
  stopAt?: number | undefined;
}

/** Copies of the particle fields, in an order that never changes during a run. */
export type Particles = Record<
  "x" | "y" | "z" | "vx" | "vy" | "vz" | "m" | "h" | "rho" | "u" | "P",
  Float32Array
>;

export interface Picture {
  /** Close it, or hand it to `transferFromImageBitmap`, when done. */
  image: ImageBitmap;
  legend: Legend;
}

/** One run. Calls that change it take turns; calls that read it are answered between its steps. */
export interface Simulation {
  /** The config with every default filled in, and every push so far. */
  readonly config: Config;
  /** Relaxes the glass. The stepping calls do so too, if it is still needed. */
  prepare(options?: JobOptions): Promise<Status>;
  /** Runs to exactly this time. */
  runUntil(time: number, options?: RunOptions): Promise<Status>;
  /** Goes to any time, earlier too, and has the bits of a run straight to it. */
  seek(time: number, options?: JobOptions): Promise<Status>;
  /** Pushes the gas within `radius` of (x, y), now. The push joins `config.pushes`, so the config replays it. */
  push(x: number, y: number, vx: number, vy: number, radius: number): Promise<Status>;
  /** Takes `count` natural time steps, or glass iterations while the glass is forming. */
  step(count?: number, options?: JobOptions): Promise<Status>;
  /** For playback: glass iterations or natural time steps until the budget is spent. */
  advance(options: AdvanceOptions): Promise<Status>;
  /** Goes back to t = 0 and keeps the glass. */
  reset(): Promise<Status>;
  status(): Promise<Status>;
  /** The measures that are cheap enough for every frame. */
  sample(): Promise<Sample>;
  /** Every measure, for a little more than the cost of a step. */
  metrics(): Promise<Metrics>;
  /** The measures that `runUntil` took with `every`, in order of time. Going back in time drops the later ones. */
  history(): Promise<Metrics[]>;
  report(): Promise<Report>;
  profiles(maxPoints?: number): Promise<Profile[]>;
  particles(): Promise<Particles>;
  /** A particle's state, its neighbours and their weights. `index` is its place in `particles()`. */
  probe(index: number): Promise<Probe>;
  /** The index of the particle nearest to a point. */
  nearest(x: number, y: number, z?: number): Promise<number>;
  /** Seconds spent in each pass so far. */
  timings(): Promise<Timings>;
  /** Draws the particles or the field. Browsers only. */
  render(view: View): Promise<Picture>;
  /** Frees the run's memory and cancels its work. */
  dispose(): Promise<void>;
}

/** A worker, with a thread pool where the page allows one, that holds any number of simulations. */
export interface Engine {
  readonly threads: number;
  readonly mode: Mode;
  /** Set once the engine has crashed or been disposed. Every call then rejects with it: create another. */
  readonly failure: GlassboxError | undefined;
  /** The config's keys and the kernels. */
  catalogue(): Promise<Catalogue>;
  /** Validates a config and fills in its defaults. */
  resolve(config: ConfigInput): Promise<Config>;
  /** A simulation whose glass is not yet relaxed. */
  open(config: ConfigInput): Promise<Simulation>;
  /** A simulation at t = 0. */
  create(config: ConfigInput, options?: JobOptions): Promise<Simulation>;
  /** Ends every worker. */
  dispose(): Promise<void>;
}
