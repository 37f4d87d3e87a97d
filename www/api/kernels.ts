// The kernel lab. See docs/kernels.md.

import type { KernelLanguage } from "#wasm";
import { connectionOf, plain } from "./client/handles.ts";
import type {
  CalibrationOptions,
  ExportOptions,
  InspectionOptions,
  KernelInput,
  KernelInspection,
  KernelSource,
  Language,
  OwnKernel,
  SearchInput,
  SearchReport,
} from "./kernel-types.ts";
import type { Engine, JobOptions } from "./types.ts";

/** A kernel's formula, normalisation, self-weights, curves and warnings. Rejects if it is no kernel. */
export async function inspectKernel(
  engine: Engine,
  kernel: KernelInput,
  { dimensions }: InspectionOptions = {},
): Promise<KernelInspection> {
  return connectionOf(engine).call("inspectKernel", [plain(kernel), plain(dimensions)]);
}

/** The nearest kernel of the paper's form, 1 + q²P(q) with P of degree 8. */
export async function fitKernel(engine: Engine, kernel: KernelInput): Promise<OwnKernel> {
  return connectionOf(engine).call("fitKernel", [plain(kernel)]);
}

/** The kernel, with the self-weights that it lacked. */
export async function calibrateKernel(
  engine: Engine,
  kernel: KernelInput,
  options: CalibrationOptions = {},
): Promise<OwnKernel> {
  const { dimensions, method, neighbours, ...job } = options;
  return connectionOf(engine).call(
    "calibrateKernel",
    [plain(kernel), plain(dimensions), plain(method), plain(neighbours)],
    job,
  );
}

/** What `exportKernel` can write. */
export function kernelLanguages(engine: Engine): Promise<KernelLanguage[]> {
  return connectionOf(engine).call("kernelLanguages", []);
}

/** The kernel, its derivative and its self-weights as source code. */
export async function exportKernel(
  engine: Engine,
  kernel: KernelInput,
  language: Language,
  options: ExportOptions = {},
): Promise<KernelSource> {
  const { calibrate = true, ...job } = options;
  const write = (ready: KernelInput) =>
    connectionOf(engine).call("exportKernel", [plain(ready), String(language), plain(options.dimensions)]);
  // The code is first written without calibrating, so that a misspelt language is refused at once.
  const source = await write(kernel);
  const name = String(language).trim().toLowerCase();
  const holdsWeights = (await kernelLanguages(engine)).some(
    (known) => known.name === name && known.selfWeights,
  );
  return calibrate && holdsWeights ? write(await calibrateKernel(engine, kernel, job)) : source;
}

/**
 * Searches for a better kernel, then checks it on unseen seeds. Every report, those of `onProgress` too, is plain
 * data that can be given back in place of the settings, to go on from where it was made.
 */
export async function optimiseKernel(
  engine: Engine,
  search: SearchInput | SearchReport = {},
  job?: JobOptions<SearchReport>,
): Promise<SearchReport> {
  return connectionOf(engine).call("optimiseKernel", [plain(search)], job);
}

/** Checks settings or a saved search, and reports on it without running anything. */
export async function readSearch(engine: Engine, search: unknown): Promise<SearchReport> {
  return connectionOf(engine).call("readSearch", [plain(search)]);
}
