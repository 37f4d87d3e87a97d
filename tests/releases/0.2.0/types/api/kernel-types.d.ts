import type { Method, OwnKernel, SearchSettings, SelfWeights } from "./../wasm.js";
import type { JobOptions } from "./types.js";
export type { KernelInspection, KernelSource, OwnKernel, SearchReport, SearchSettings } from "./../wasm.js";
type WeightTable = "selfWeights" | "selfWeights2d";
export type KernelInput = string | (Partial<Omit<OwnKernel, WeightTable>> & {
    [Table in WeightTable]?: Partial<SelfWeights>;
});
export type Language = "c" | "fortran" | "python" | "rust";
export interface InspectionOptions {
    dimensions?: 2 | 3 | undefined;
}
export interface CalibrationOptions extends InspectionOptions, JobOptions<number> {
    method?: Method | undefined;
    neighbours?: number | readonly number[] | undefined;
}
export interface ExportOptions extends InspectionOptions, JobOptions<number> {
    calibrate?: boolean | undefined;
}
export type SearchInput = {
    readonly [Key in Exclude<keyof SearchSettings, "start" | "pool">]?: SearchSettings[Key] | string;
} & {
    readonly start?: KernelInput;
    readonly pool?: readonly KernelInput[];
};
