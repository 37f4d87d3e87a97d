// The kernel lab's calls.

import type { SearchReport } from "#wasm";
import type { Job } from "../job.ts";
import { wasm } from "../wasm.ts";

export const inspectKernel = (_: Job, kernel: unknown, dimensions: unknown) =>
  wasm.inspectKernel(kernel, dimensions);
export const fitKernel = (_: Job, kernel: unknown) => wasm.fitKernel(kernel);
export const kernelLanguages = (_: Job) => wasm.kernelLanguages();
export const exportKernel = (_: Job, kernel: unknown, language: string, dimensions: unknown) =>
  wasm.exportKernel(kernel, language, dimensions);

export async function calibrateKernel(
  job: Job<number>,
  kernel: unknown,
  dimensions: unknown,
  method: unknown,
  neighbours: unknown,
) {
  const calibration = new wasm.WasmCalibration(kernel, dimensions, method, neighbours);
  try {
    await job.repeat(
      () => calibration.advance(),
      () => calibration.progress(),
    );
    return calibration.kernel();
  } finally {
    calibration.free();
  }
}

export async function optimiseKernel(job: Job<SearchReport>, given: unknown) {
  const search = new wasm.WasmSearch(given);
  try {
    await job.repeat(
      () => search.advance(),
      () => search.report(),
    );
    return search.report();
  } finally {
    search.free();
  }
}

export function readSearch(_: Job, given: unknown) {
  const search = new wasm.WasmSearch(given);
  try {
    return search.report();
  } finally {
    search.free();
  }
}
