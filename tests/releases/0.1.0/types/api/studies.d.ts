import type { BatchProgress, Comparison, Outcome, Results, Size, StudyFile, StudyReview } from "./../wasm.js";
import type { Engine, JobOptions } from "./types.js";
export type { BatchProgress, Check, Comparison, Figure, Outcome, Results, StudyFile } from "./../wasm.js";
export interface StudyOptions {
    studies?: readonly string[] | undefined;
    size?: Size | undefined;
    all?: boolean | undefined;
    seed?: number | undefined;
    results?: Results | string | undefined;
}
export interface BatchOptions extends JobOptions<BatchProgress> {
    onCell?: ((cell: Outcome, results: Results) => void) | undefined;
}
export interface Study extends Omit<StudyReview, "workLeft"> {
    secondsLeft: number;
}
export declare function reviewStudies(engine: Engine, options?: StudyOptions): Promise<Study[]>;
export declare function reproduce(engine: Engine, options?: StudyOptions & BatchOptions): Promise<Results>;
export declare function rerunResults(engine: Engine, results: Results | string, options?: BatchOptions): Promise<Comparison>;
export declare function exportResults(engine: Engine, results: Results | string): Promise<StudyFile[]>;
