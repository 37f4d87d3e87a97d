// Sweeps. Their runs are made by the calls of studies.ts.

import type { Job } from "../job.ts";
import { wasm } from "../wasm.ts";
import { speed } from "./speed.ts";

export const planSweep = (_: Job, options: unknown, earlier: unknown, engines: number) =>
  wasm.planSweep(options, earlier, speed() * engines);

export const sweepResults = (_: Job, results: unknown) => wasm.sweepResults(undefined, results);

export const sweepCsv = (_: Job, results: unknown) => wasm.sweepCsv(results);
