// What the browser keeps of the Inspect view. A relaxation or a run is not stored: it is repeated, and comes out the same.

import type { Settings } from "../../player/config-text.ts";
import type { Choices } from "../files/column-map.ts";
import { type KeptFile, KeptFiles } from "../kept-files.ts";
import { exampleSource, type Source } from "./source.ts";

/** A file, and what the user has set for it. The rest comes from the file itself or from the defaults. */
export interface Request {
  source: Source;
  settings: Settings;
  relax: boolean;
}

export interface KeptRequest extends Omit<Request, "source"> {
  /** The snapshot. The built-in example has no file. */
  file?: KeptFile | undefined;
  param?: KeptFile | undefined;
  columns?: Choices | undefined;
}

export interface KeptRun extends KeptRequest {
  /** The time that it has been evolved to, if it has been. */
  time?: number | undefined;
  until?: number | undefined;
}

export interface Work {
  open: KeptRun;
  /** A file that still needs its box or its columns. */
  waiting?: KeptRequest | undefined;
  /** The text of the two fields that may hold more than has been applied. */
  typed: { target: string; box: string };
}

export const WORK_KEY = "inspect.v1";
export const FIRST_WORK: Work = { open: { settings: {}, relax: false }, typed: { target: "", box: "" } };

export const snapshotFiles = new KeptFiles("inspect");

export function keepRequest({ source, settings, relax }: Request): KeptRequest {
  if (source.isExample) return { settings, relax };
  const [param, file] = [source.param, source.file].map((file) => file && snapshotFiles.keep(file));
  return { file, param, columns: source.columns, settings, relax };
}

/**
 * Restores a request, using the file `dropped` if there is one. Resolves to nothing if the snapshot is not available.
 */
export async function reopenRequest(kept: KeptRequest, dropped?: File): Promise<Request | undefined> {
  const { columns, settings, relax } = kept;
  if (!kept.file) return { source: await exampleSource(), settings, relax };
  const file = dropped ?? (await snapshotFiles.open(kept.file));
  const param = kept.param && (await snapshotFiles.open(kept.param));
  // Without its .param the snapshot would open as something else.
  const isWhole = file && (param || !kept.param || dropped);
  return isWhole ? { source: { file, param, columns }, settings, relax } : undefined;
}
