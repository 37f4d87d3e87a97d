import type { Method, OwnKernel, SearchSettings, SelfWeights } from "#wasm";
import type { JobOptions } from "./types.ts";

export type { KernelInspection, KernelSource, OwnKernel, SearchReport, SearchSettings } from "#wasm";

type WeightTable = "selfWeights" | "selfWeights2d";

/** A catalogue name, or a kernel of your own: a polynomial or a blend. */
export type KernelInput =
  string | (Partial<Omit<OwnKernel, WeightTable>> & { [Table in WeightTable]?: Partial<SelfWeights> });

export type Language = "c" | "fortran" | "python" | "rust" | "swift" | "phantom";

export interface InspectionOptions {
  /** Whose normalisation, transform and self-weights to take. 3 by default. */
  dimensions?: 2 | 3 | undefined;
}

/** Progress runs from 0 to 1. */
export interface CalibrationOptions extends InspectionOptions, JobOptions<number> {
  /** Both by default. */
  method?: Method | undefined;
  /** By default the paper's nine counts, from 16 to 512; in 2D, seven from 16 to 64. */
  neighbours?: number | readonly number[] | undefined;
}

export interface ExportOptions extends InspectionOptions, JobOptions<number> {
  /** Whether to find the self-weights that the kernel lacks first, where the language holds them. True by default. */
  calibrate?: boolean | undefined;
}

/** Any of a search's settings. Numbers may be given as text. */
export type SearchInput = {
  readonly [Key in Exclude<keyof SearchSettings, "start" | "pool">]?: SearchSettings[Key] | string;
} & { readonly start?: KernelInput; readonly pool?: readonly KernelInput[] };
