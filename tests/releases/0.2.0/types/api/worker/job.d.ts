export declare class Job<Progress = never> {
    #private;
    readonly transfer: Transferable[];
    constructor(id: number, wantsProgress: boolean);
    report(progress: Progress): void;
    repeat(work: () => boolean, progress?: () => Progress): Promise<void>;
    waitFor(other: Promise<unknown>): Promise<unknown>;
    cancel(): void;
}
