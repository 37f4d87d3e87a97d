import type { Engine, EngineOptions, JobOptions, Simulation } from "./../types.js";
export declare const optionsOf: WeakMap<Engine, EngineOptions>;
export declare function prepared(simulation: Simulation, jobOptions?: JobOptions): Promise<Simulation>;
export declare function createEngine(options?: EngineOptions): Promise<Engine>;
