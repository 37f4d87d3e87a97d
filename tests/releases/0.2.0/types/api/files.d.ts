import type { ColumnMapping, ColumnReading, ExportedFile, ExportFormat, FileData } from "./file-types.js";
import type { Engine, JobOptions, Simulation } from "./types.js";
export type GlassTarget = 
string | {
    table: FileData;
    along?: "x" | "y" | "z" | "r" | undefined;
    columns?: ColumnMapping | undefined;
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
    box?: readonly [number, number, number] | readonly [number, number] | number | string | undefined;
    [key: string]: unknown;
}
export interface FileOptions extends GlassOptions {
    param?: FileData | undefined;
    columns?: ColumnMapping | undefined;
    relax?: boolean | undefined;
}
export declare function readText(engine: Engine, file: FileData): Promise<string>;
export declare function createGlass(engine: Engine, options?: GlassOptions, job?: JobOptions): Promise<Simulation>;
export declare function startFile(engine: Engine, file: FileData, options: FileOptions): Promise<Simulation>;
export declare function openFile(engine: Engine, file: FileData, options?: FileOptions, job?: JobOptions): Promise<Simulation>;
export declare function describeColumns(engine: Engine, file: FileData, { columns, table }?: {
    columns?: ColumnMapping | undefined;
    table?: boolean | undefined;
}): Promise<ColumnReading[]>;
export declare function exportNotes(simulation: Simulation, format: ExportFormat): Promise<string[]>;
export declare function exportFiles(simulation: Simulation, name: string, format?: ExportFormat): Promise<ExportedFile[]>;
