import type { Comparison, Results, Size, StudyFile, StudyReview, Viscosity } from "./../wasm.js";
import { type BatchOptions } from "./study-crew.js";
import type { Engine } from "./types.js";
export type { BatchProgress, Check, Comparison, Figure, Finding, Outcome, Results, StudyFile } from "./../wasm.js";
export type { BatchOptions, StudyProgress } from "./study-crew.js";
export type { Glimpse } from "./worker/calls/studies.js";
export interface StudyOptions {
    studies?: readonly string[] | undefined;
    size?: Size | undefined;
    all?: boolean | undefined;
    seed?: number | undefined;
    viscosity?: Viscosity | undefined;
    dimensions?: 3 | undefined;
    results?: Results | string | undefined;
}
export interface Study extends Omit<StudyReview, "workLeft"> {
    secondsLeft: number;
}
export declare function reviewStudies(engine: Engine, options?: StudyOptions): Promise<Study[]>;
export declare function reproduce(engine: Engine, options?: StudyOptions & BatchOptions): Promise<Results>;
export declare function rerunResults(engine: Engine, results: Results | string, options?: BatchOptions): Promise<Comparison>;
export declare function exportResults(engine: Engine, results: Results | string): Promise<StudyFile[]>;
