// Finished cells, kept in the browser so that a reload loses none. Pictures would overflow localStorage.

import { createStore, del, get, update } from "idb-keyval";
import { version } from "../../../package.json";
import type { Outcome, Results } from "../../api/index.ts";

type Size = Results["size"];

const store = createStore("glassbox", "reproductions");
/** Another version's cells cannot join ours, so each has its own place. */
const key = (size: Size): string => `${version}/${size}`;

export async function recall(size: Size): Promise<Results | undefined> {
  return get<Results>(key(size), store);
}

/** Adds to what is stored, since another tab may have stored cells too. */
export async function keep(cell: Outcome, results: Results): Promise<void> {
  const add = (stored = results): Results => ({
    ...stored,
    cells: [...stored.cells.filter(({ id }) => id !== cell.id), cell],
  });
  await update(key(results.size), add, store);
}

export async function forget(size: Size): Promise<void> {
  await del(key(size), store);
}
