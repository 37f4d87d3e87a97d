// The calls that read and write files.

import { GlassboxError, messageOf } from "../../error.ts";
import type { ExportedFile, FileData } from "../../file-types.ts";
import type { Job } from "../job.ts";
import { adopt, simulationOf } from "../simulations.ts";
import { engine, wasm } from "../wasm.ts";

/** A file past the size limit is refused unread. */
async function bytesOf(data: FileData): Promise<Uint8Array> {
  if (data instanceof Blob) {
    wasm.checkFileSize(data.size);
    const unreadable = (error: unknown): never => {
      throw new GlassboxError("input", `The file could not be read: ${messageOf(error)}`);
    };
    return new Uint8Array(await data.arrayBuffer().catch(unreadable));
  }
  if (typeof data === "string") return bytesOf(new TextEncoder().encode(data));
  if (data instanceof ArrayBuffer) return bytesOf(new Uint8Array(data));
  if (!ArrayBuffer.isView(data)) {
    throw new GlassboxError("input", "A file must be a Blob, an ArrayBuffer, a Uint8Array or its text.");
  }
  wasm.checkFileSize(data.byteLength);
  return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
}

export async function openFile(
  _: Job,
  file: FileData,
  param: FileData | undefined,
  config: unknown,
  relax: boolean,
) {
  const paramBytes = param === undefined ? undefined : await bytesOf(param);
  return adopt(engine.openFile(await bytesOf(file), paramBytes, config, relax));
}

export const decodeText = async (_: Job, file: FileData) => wasm.textOfFile(await bytesOf(file));

export const describeColumns = async (_: Job, file: FileData, columns: unknown, isTable: boolean) =>
  wasm.describeColumns(await bytesOf(file), columns, isTable);

export const exportNotes = (_: Job, id: number, format: string) => simulationOf(id).exportNotes(format);

export function exportFiles(job: Job, id: number, name: string, format: string | undefined): ExportedFile[] {
  const files = simulationOf(id).exportFiles(name, format);
  job.transfer.push(...files.map(({ bytes }) => bytes.buffer));
  return files;
}
