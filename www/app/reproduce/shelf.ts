// Finished cells, kept in the browser so that a reload loses none. Pictures would overflow localStorage.

import { createStore, del, entries, get, update } from "idb-keyval";
import { version as TODAY } from "../../../package.json";
import type { Outcome, Results } from "../../api/index.ts";

/** Names a set of stored cells. It belongs to this version unless it names another. */
export type Shelf = Pick<Results, "size" | "viscosity"> & { version?: string };

const store = createStore("glassbox", "reproductions");
/** Each version stores its cells under its own key, so the cells under today's key were computed by today's engine. */
const key = ({ version = TODAY, size, viscosity = "fixed" }: Shelf): string =>
  `${version}/${size}${viscosity === "fixed" ? "" : `/${viscosity}`}`;

export const isTodays = ({ version }: Results): boolean => version === TODAY;

export async function recall(shelf: Shelf): Promise<Results | undefined> {
  return get<Results>(key(shelf), store);
}

/** All that other versions of the page have stored. */
export async function recallOthers(): Promise<Results[]> {
  const shelves = await entries<string, Results>(store);
  return shelves.map(([, results]) => results).filter((results) => !isTodays(results));
}

/** Adds this one cell to what is stored, since another tab may have stored cells too. */
export async function keep(cell: Outcome, results: Results): Promise<void> {
  const add = (stored: Results = { ...results, checks: [], cells: [] }): Results => ({
    ...stored,
    cells: [...stored.cells.filter(({ id }) => id !== cell.id), cell],
  });
  await update(key(results), add, store);
}

export async function forget(shelf: Shelf): Promise<void> {
  await del(key(shelf), store);
}
