// Files as they cross between the page and the worker.

/** A file's contents. A string is the text itself, never a name or a URL. */
export type FileData = Blob | ArrayBuffer | ArrayBufferView | string;

export type { ColumnReading } from "#wasm";

/**
 * What the columns of a text file hold: all in turn, as `"x,y,z,-,m"` or a list, or some by name or by place from 1,
 * as `"temp=T,7=log10(rho)"` or an object.
 */
export type ColumnMapping = string | readonly (string | null)[] | Readonly<Record<string, string>>;

export type ExportFormat = "hdf5" | "tipsy" | "csv" | "checkpoint";

export interface ExportedFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}
