// The files that a view's work refers to. They are too large for localStorage, so IndexedDB holds their bytes.

import { createStore, delMany, get, keys, set } from "idb-keyval";

/** Stands for a file in stored work. */
export interface KeptFile {
  /** Its key in the store: the format's version, the view, the time, the size and a random part. */
  id: string;
  name: string;
  size: number;
}

export const LARGEST_KEPT_MIB = 64;
/** Each view keeps its newest files, up to this many and this much. */
const MOST_FILES = 24;
const MOST_BYTES = 3 * LARGEST_KEPT_MIB * 2 ** 20;

const store = createStore("glassbox-files", "files");

/** One view's files. */
export class KeptFiles {
  readonly #prefix: string;
  /** The files that this page has seen, which include those that the browser would not keep. */
  readonly #seen = new Map<File, { kept: KeptFile; saved: Promise<boolean> }>();

  constructor(view: string) {
    this.#prefix = `v1/${view}/`;
  }

  /** Starts to store the file, unless that was done before. */
  keep(file: File): KeptFile {
    return this.#entry(file).kept;
  }

  /** Whether the file will be there after a reload. */
  isSaved(file: File): Promise<boolean> {
    return this.#entry(file).saved;
  }

  /** Gives nothing for a file that was too large, or that has made way for newer ones. */
  async open(kept: KeptFile): Promise<File | undefined> {
    for (const [file, entry] of this.#seen) if (entry.kept.id === kept.id) return file;
    const bytes = await get<ArrayBuffer>(kept.id, store).catch(() => undefined);
    if (!bytes) return undefined;
    const file = new File([bytes], kept.name);
    this.#seen.set(file, { kept, saved: Promise.resolve(true) });
    return file;
  }

  #entry(file: File): { kept: KeptFile; saved: Promise<boolean> } {
    const { name, size } = file;
    const id = `${this.#prefix}${Date.now()}/${size}/${Math.random().toString(36).slice(2)}`;
    const entry = this.#seen.get(file) ?? {
      kept: { id, name, size },
      saved: this.#save(id, file).catch(() => false),
    };
    // A map lists its keys in the order of their arrival, so the first is the one longest unused.
    this.#seen.delete(file);
    this.#seen.set(file, entry);
    for (const old of [...this.#seen.keys()].slice(0, -MOST_FILES)) this.#seen.delete(old);
    return entry;
  }

  async #save(id: string, file: File): Promise<boolean> {
    if (file.size > LARGEST_KEPT_MIB * 2 ** 20) return false;
    // Safari's private windows store bytes, but not files.
    await set(id, await file.arrayBuffer(), store);
    const newestFirst = (await keys<string>(store)).filter((key) => key.startsWith(this.#prefix)).reverse();
    let total = 0;
    const surplus = newestFirst.filter((key, at) => {
      total += Number(key.split("/")[3]);
      return at >= MOST_FILES || total > MOST_BYTES;
    });
    await delMany(surplus, store);
    return true;
  }
}

/** Why a file will not be there after a reload. */
export function whyNotKept({ name, size }: Pick<KeptFile, "name" | "size">): string {
  return size > LARGEST_KEPT_MIB * 2 ** 20
    ? `${name} is too large for the browser to keep: the limit is ${LARGEST_KEPT_MIB} MiB.`
    : `The browser has no room to keep ${name}.`;
}
