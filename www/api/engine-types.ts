// The shapes that the Rust engine sends and takes.

export interface Config {
  problem: string;
  nx: number;
  method: string;
  kernel: string | object;
  neighbours: number;
  [key: string]: unknown;
}

export interface Catalogue {
  keys: { name: string; help: string; choices?: string[]; min?: number; max?: number; problems: string[] }[];
  kernels: { name: string; family: string; description: string }[];
  maxParticles: number;
}

export interface Status {
  stage: "global" | "local" | "ready";
  iteration: number;
  progress: number;
  capped: boolean;
  time: number;
  steps: number;
  endTime: number;
  particles: number;
  box: [number, number, number];
  kernel: string;
  failure?: string;
}

export interface Sample {
  time: number;
  densityMean: number;
  densityError: number;
  energy: number;
  kineticEnergy: number;
  energyDrift: number;
  momentum: number;
  angularMomentum: number;
  entropy: number;
  l1?: number;
  modeAmplitude?: number;
}

export interface Metrics extends Sample {
  q0: number;
  q1: number;
  e0: number;
  e1: number;
  closestPair: number;
  isotropicParticles: number;
}

export interface Report {
  version: string;
  config: Config;
  particles: number;
  steps: number;
  time: number;
  seconds: { setup: number; run: number };
  glass: { globalIterations: number; localIterations: number; capped: boolean };
  metrics: Metrics;
  fingerprint: string;
}

export interface Profile {
  name: string;
  xLabel: string;
  yLabel: string;
  x: number[];
  y: number[];
  exactX: number[];
  exactY: number[];
}

export type Timings = Record<string, number>;
