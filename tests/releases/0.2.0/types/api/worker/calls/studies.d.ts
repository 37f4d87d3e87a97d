import type { BatchProgress, Outcome, Results } from "./../../../wasm.js";
import type { Job } from "./../job.js";
export interface Glimpse {
    cell: string;
    time?: number | undefined;
    l1?: number | undefined;
    width: number;
    height: number;
    pixels: Uint8ClampedArray<ArrayBuffer>;
}
export type BatchEvent = {
    start: Results;
} | {
    finished: Outcome;
} | {
    progress: BatchProgress;
} | {
    glimpse: Glimpse;
};
export type Order = {
    selection: unknown;
    earlier: unknown;
} | {
    original: unknown;
};
export declare function reviewStudies(_: Job, selection: unknown, results: unknown, engines: number): {
    name: string;
    title: string;
    about: string;
    ours: boolean;
    cells: import("#wasm").Cell[];
    cellsLeft: number;
    checks: import("#wasm").Check[];
    figures: import("#wasm").Figure[];
    findings: import("#wasm").Finding[];
    secondsLeft: number;
}[];
export declare const exportResults: (_: Job, results: unknown) => import("#wasm").StudyFile[];
export declare const countShares: (_: Job, order: Order, most: number) => number;
export declare function runShare(job: Job<BatchEvent>, order: Order, index: number, count: number, watched: boolean): Promise<void>;
export declare const judgeResults: (_: Job, order: Order, finished: Outcome[]) => Results;
export declare const compareResults: (_: Job, original: unknown, finished: Outcome[]) => import("#wasm").Comparison;
