export type { Catalogue, Config, Metrics, Profile, Report, Sample, Status, Timings } from "./../wasm.js";
