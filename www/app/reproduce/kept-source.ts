// The file, or the other version's cells, that this tab has open, so that a reload opens it again.

import type { Results } from "../../api/index.ts";
import { type KeptFile, KeptFiles, whyNotKept } from "../kept-files.ts";
import { withStorage } from "../storage.ts";
import { recall, type Shelf } from "./shelf.ts";

const KEY = "glassbox.reproduce.source.v1";
const files = new KeptFiles("reproduce");

const note = (kept: { file: KeptFile } | { shelf: Shelf }) =>
  withStorage(() => sessionStorage.setItem(KEY, JSON.stringify(kept)));

export const keepFile = (file: File): void => note({ file: files.keep(file) });

export const keepShelf = ({ version, size, viscosity }: Results): void =>
  note({ shelf: { version, size, ...(viscosity && { viscosity }) } });

export const forgetSource = (): void => withStorage(() => sessionStorage.removeItem(KEY));

/** What was open, if anything was. It fails, with the reason, for a file that the browser did not keep. */
export async function recallSource(): Promise<File | Results | undefined> {
  const kept = withStorage(() => JSON.parse(sessionStorage.getItem(KEY) ?? ""));
  if (!kept?.file) return kept?.shelf && recall(kept.shelf);
  const file = await files.open(kept.file);
  if (!file) throw new Error(whyNotKept(kept.file));
  return file;
}
