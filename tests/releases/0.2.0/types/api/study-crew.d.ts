import type { BatchProgress, Outcome, Results } from "./../wasm.js";
import type { Engine, JobOptions } from "./types.js";
import type { Glimpse, Order } from "./worker/calls/studies.js";
export interface StudyProgress extends BatchProgress {
    running: {
        cell: string;
        fraction: number;
    }[];
}
export interface BatchOptions extends JobOptions<StudyProgress> {
    onCell?: ((cell: Outcome, results: Results) => void) | undefined;
    onGlimpse?: ((glimpse: Glimpse) => void) | undefined;
}
export declare function runCells(engine: Engine, order: Order, options: BatchOptions): Promise<Outcome[]>;
