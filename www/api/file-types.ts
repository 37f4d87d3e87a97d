// Files as they cross between the page and the worker.

/** A file's contents. A string is the text itself, never a name or a URL. */
export type FileData = Blob | ArrayBuffer | ArrayBufferView | string;

export interface ExportedFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}
