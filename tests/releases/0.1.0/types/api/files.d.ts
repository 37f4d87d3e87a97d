import type { Engine, JobOptions, Simulation } from "./types.js";
export type FileData = Blob | ArrayBuffer | ArrayBufferView | string;
export type GlassTarget = 
string | {
    table: FileData;
    along?: "x" | "y" | "z" | "r" | undefined;
}
 | {
    picture: {
        width: number;
        height: number;
        shades: ArrayLike<number>;
    };
};
export interface GlassOptions {
    target?: GlassTarget | undefined;
    box?: readonly [number, number, number] | number | string | undefined;
    [key: string]: unknown;
}
export interface FileOptions extends GlassOptions {
    param?: FileData | undefined;
    relax?: boolean | undefined;
}
export interface ExportedFile {
    name: string;
    bytes: Uint8Array<ArrayBuffer>;
}
export declare function readText(engine: Engine, file: FileData): Promise<string>;
export declare function createGlass(engine: Engine, options?: GlassOptions, job?: JobOptions): Promise<Simulation>;
export declare function startFile(engine: Engine, file: FileData, options: FileOptions): Promise<Simulation>;
export declare function openFile(engine: Engine, file: FileData, options?: FileOptions, job?: JobOptions): Promise<Simulation>;
export declare function exportFiles(simulation: Simulation, name: string, format?: "tipsy" | "csv" | "checkpoint"): Promise<ExportedFile[]>;
