// The user's kernels. Each has its own place in localStorage, so that two tabs never overwrite each other's.

import { keep, recall, withStorage } from "../storage.ts";
import { EXAMPLE, type KernelDraft } from "./draft.ts";

const PREFIX = "glassbox.shelf.v1.";
const CHOSEN_KEY = "shelf-choice.v1";

/** Ids sort in the order in which their kernels were made. */
const newId = (): string => `${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;

/** The changes that the browser would not store. They last as long as the page. */
const unsaved = new Map<string, KernelDraft>();

function readAll(): Map<string, KernelDraft> {
  const keys = withStorage(() => Object.keys(localStorage).filter((key) => key.startsWith(PREFIX))) ?? [];
  const stored = keys.flatMap((key): [string, KernelDraft][] => {
    const draft = withStorage(() => JSON.parse(localStorage.getItem(key) ?? ""));
    return draft ? [[key.slice(PREFIX.length), { ...EXAMPLE, ...draft }]] : [];
  });
  return new Map([...stored, ...unsaved]);
}

/** Holds any number of kernels, one of which is in the editor. An empty shelf shows an example, and stores it once edited. */
export class Shelf {
  #drafts = readAll();
  #id: string;

  /** `onChange` hears of what other tabs do. */
  constructor(signal: AbortSignal, onChange: () => void) {
    const chosen = recall<string>(CHOSEN_KEY);
    this.#id = chosen && this.#drafts.has(chosen) ? chosen : this.#newest();
    const follow = ({ key }: StorageEvent): void => {
      if (!key?.startsWith(PREFIX)) return;
      this.#drafts = readAll();
      if (!this.#drafts.has(this.#id)) this.#id = this.#newest();
      onChange();
    };
    addEventListener("storage", follow, { signal });
  }

  get id(): string {
    return this.#id;
  }

  get draft(): KernelDraft {
    return this.#drafts.get(this.#id) ?? EXAMPLE;
  }

  get drafts(): ReadonlyMap<string, KernelDraft> {
    return new Map([...this.#drafts].sort(([one], [other]) => (one < other ? -1 : 1)));
  }

  /** Whether every kernel will be there after a reload. */
  get isSaved(): boolean {
    return unsaved.size === 0;
  }

  choose(id: string): void {
    this.#id = id;
    keep(CHOSEN_KEY, id);
  }

  set(id: string, draft: KernelDraft): void {
    this.#drafts.set(id, draft);
    unsaved.set(id, draft);
    withStorage(() => {
      localStorage.setItem(PREFIX + id, JSON.stringify(draft));
      unsaved.delete(id);
    });
    if (id === this.#id) this.choose(id);
  }

  /** Shelves a kernel beside the others, and puts it in the editor. */
  add(draft: KernelDraft): void {
    this.#id = newId();
    this.set(this.#id, draft);
  }

  remove(id: string): void {
    this.#drafts.delete(id);
    unsaved.delete(id);
    withStorage(() => localStorage.removeItem(PREFIX + id));
    if (id === this.#id) this.choose(this.#newest());
  }

  #newest(): string {
    return [...this.drafts.keys()].at(-1) ?? newId();
  }
}
