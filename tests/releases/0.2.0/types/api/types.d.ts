import type { Catalogue, Config, Metrics, Probe, Profile, Report, Sample, Status, Timings } from "./engine-types.js";
import type { GlassboxError } from "./error.js";
import type { Legend, View } from "./view.js";
export type ConfigInput = {
    readonly [Key in keyof Config]?: Config[Key] | string;
} | Readonly<Record<string, unknown>>;
export interface EngineOptions {
    threads?: "auto" | number;
    lite?: boolean;
    workerUrl?: string | URL;
    wasmUrl?: string | URL;
    threadsWasmUrl?: string | URL;
}
export interface Mode {
    threaded: boolean;
    reason: string;
}
export interface JobOptions<Progress = Status> {
    onProgress?: ((progress: Progress) => void) | undefined;
    signal?: AbortSignal | undefined;
}
export interface AdvanceOptions {
    budgetMs: number;
    until?: number | undefined;
    stopAt?: number | undefined;
}
export type Particles = Record<"x" | "y" | "z" | "vx" | "vy" | "vz" | "m" | "h" | "rho" | "u" | "P", Float32Array>;
export interface Picture {
    image: ImageBitmap;
    legend: Legend;
}
export interface Simulation {
    readonly config: Config;
    prepare(options?: JobOptions): Promise<Status>;
    runUntil(time: number, options?: JobOptions): Promise<Status>;
    seek(time: number, options?: JobOptions): Promise<Status>;
    push(x: number, y: number, vx: number, vy: number, radius: number): Promise<Status>;
    step(count?: number, options?: JobOptions): Promise<Status>;
    advance(options: AdvanceOptions): Promise<Status>;
    reset(): Promise<Status>;
    status(): Promise<Status>;
    sample(): Promise<Sample>;
    metrics(): Promise<Metrics>;
    report(): Promise<Report>;
    profiles(maxPoints?: number): Promise<Profile[]>;
    particles(): Promise<Particles>;
    probe(index: number): Promise<Probe>;
    nearest(x: number, y: number, z?: number): Promise<number>;
    timings(): Promise<Timings>;
    render(view: View): Promise<Picture>;
    dispose(): Promise<void>;
}
export interface Engine {
    readonly threads: number;
    readonly mode: Mode;
    readonly failure: GlassboxError | undefined;
    catalogue(): Promise<Catalogue>;
    resolve(config: ConfigInput): Promise<Config>;
    open(config: ConfigInput): Promise<Simulation>;
    create(config: ConfigInput, options?: JobOptions): Promise<Simulation>;
    dispose(): Promise<void>;
}
