export type FileData = Blob | ArrayBuffer | ArrayBufferView | string;
export type { ColumnReading } from "./../wasm.js";
export type ColumnMapping = string | readonly (string | null)[] | Readonly<Record<string, string>>;
export type ExportFormat = "hdf5" | "tipsy" | "csv" | "checkpoint";
export interface ExportedFile {
    name: string;
    bytes: Uint8Array<ArrayBuffer>;
}
