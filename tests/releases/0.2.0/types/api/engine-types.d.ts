export type { Catalogue, Config, Metrics, Neighbour, Probe, Profile, Report, Sample, Status, Timings, } from "./../wasm.js";
