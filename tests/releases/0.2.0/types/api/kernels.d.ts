import type { CalibrationOptions, ExportOptions, InspectionOptions, KernelInput, KernelInspection, KernelSource, Language, OwnKernel, SearchInput, SearchReport } from "./kernel-types.js";
import type { Engine, JobOptions } from "./types.js";
export declare function inspectKernel(engine: Engine, kernel: KernelInput, { dimensions }?: InspectionOptions): Promise<KernelInspection>;
export declare function fitKernel(engine: Engine, kernel: KernelInput): Promise<OwnKernel>;
export declare function calibrateKernel(engine: Engine, kernel: KernelInput, options?: CalibrationOptions): Promise<OwnKernel>;
export declare function exportKernel(engine: Engine, kernel: KernelInput, language: Language, options?: ExportOptions): Promise<KernelSource>;
export declare function optimiseKernel(engine: Engine, search?: SearchInput | SearchReport, job?: JobOptions<SearchReport>): Promise<SearchReport>;
export declare function readSearch(engine: Engine, search: unknown): Promise<SearchReport>;
