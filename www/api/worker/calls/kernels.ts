// The kernel lab's calls.

import type { SearchReport } from "#wasm";
import type { Job } from "../job.ts";
import { wasm } from "../wasm.ts";

export const inspectKernel = (_: Job, kernel: unknown) => wasm.inspectKernel(kernel);
export const fitKernel = (_: Job, kernel: unknown) => wasm.fitKernel(kernel);
export const exportKernel = (_: Job, kernel: unknown, language: string) =>
  wasm.exportKernel(kernel, language);

export async function calibrateKernel(
  job: Job<number>,
  kernel: unknown,
  method: unknown,
  neighbours: unknown,
) {
  const calibration = new wasm.WasmCalibration(kernel, method, neighbours);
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
