// A target density as the Glass view's controls hold it, and as the engine takes it.

import { readText } from "../../api/files.ts";
import type { GlassTarget } from "../../api/index.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import type { Choices } from "../files/column-map.ts";
import { type KeptFile, KeptFiles, whyNotKept } from "../kept-files.ts";
import { boxFor, examplePicture, loadPicture, shadesOf } from "./picture.ts";

export const PRESETS = [
  ["uniform", "Uniform"],
  ["slab", "Slab: a dense layer"],
  ["sphere", "Sphere: a dense cloud"],
] as const;

/** All four kinds of target at once, so that choosing one loses nothing of the others. */
export interface TargetDraft {
  kind: "preset" | "formula" | "table" | "picture";
  preset: string;
  formula: string;
  table: string;
  /** A table that is too long to edit. It is used while `table` is empty. */
  longTable?: KeptFile | undefined;
  along: string;
  columns?: Choices | undefined;
  /** Without one, the example is used. */
  picture?: KeptFile | undefined;
  darkIsDense: boolean;
}

export const FIRST_DRAFT: TargetDraft = {
  kind: "preset",
  preset: "slab",
  formula: "1 + 5 * exp(-((r - 0.28) / 0.1)^2)",
  table: "x, density\n-0.5, 1\n-0.3, 1\n0.1, 5\n0.25, 5\n0.5, 1\n",
  along: "",
  darkIsDense: true,
};

/** A longer table is used as it is, but would make the text box crawl. */
const MAX_EDITABLE = 200_000;

export const targetFiles = new KeptFiles("glass");
const decoded = new WeakMap<File, HTMLCanvasElement>();

async function fileOf(kept: KeptFile): Promise<File> {
  const file = await targetFiles.open(kept);
  if (!file) throw new Error(`${whyNotKept(kept)} Drop it here again.`);
  return file;
}

async function decode(file: File): Promise<HTMLCanvasElement> {
  const picture = decoded.get(file) ?? (await loadPicture(file));
  decoded.set(file, picture);
  return picture;
}

export async function pictureOf({ picture }: TargetDraft): Promise<HTMLCanvasElement> {
  return picture ? decode(await fileOf(picture)) : examplePicture();
}

/** The target, and for a picture the box that has its shape. */
export async function targetOf(draft: TargetDraft): Promise<{ target: GlassTarget; pictureBox?: number[] }> {
  const { kind, longTable, along, columns } = draft;
  if (kind === "preset" || kind === "formula") return { target: draft[kind] };
  if (kind === "picture") {
    const picture = await pictureOf(draft);
    return { target: shadesOf(picture, draft.darkIsDense), pictureBox: boxFor(picture) };
  }
  const isLong = longTable && draft.table === "";
  const table = isLong ? await readText(await sharedEngine(), await fileOf(longTable)) : draft.table;
  return { target: { table, along: (along || undefined) as "x", columns } };
}

/** The part of a draft that a dropped picture or table changes. */
export async function draftFromFile(file: File): Promise<Partial<TargetDraft>> {
  if (file.type.startsWith("image/")) {
    await decode(file);
    return { kind: "picture", picture: targetFiles.keep(file) };
  }
  const text = await readText(await sharedEngine(), file);
  const longTable = text.length > MAX_EDITABLE ? targetFiles.keep(file) : undefined;
  return { kind: "table", table: longTable ? "" : text, longTable, columns: undefined };
}

/** The part of a draft that a link's target changes. */
export function draftFromLink(target: GlassTarget): Partial<TargetDraft> {
  if (typeof target !== "string")
    return "table" in target ? { kind: "table", table: String(target.table), columns: undefined } : {};
  const kind = PRESETS.some(([name]) => name === target) ? "preset" : "formula";
  return { kind, [kind]: target };
}
