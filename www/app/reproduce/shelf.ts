// Finished cells, kept in the browser so that a reload loses none. Pictures would overflow localStorage.

import { createStore, del, get, update } from "idb-keyval";
import { version } from "../../../package.json";
import type { Outcome, Results } from "../../api/index.ts";

type Shelf = Pick<Results, "size" | "viscosity">;

const store = createStore("glassbox", "reproductions");
/** Another version's cells cannot join ours, so each has its own place. */
const key = ({ size, viscosity = "fixed" }: Shelf): string =>
  `${version}/${size}${viscosity === "fixed" ? "" : `/${viscosity}`}`;

export async function recall(shelf: Shelf): Promise<Results | undefined> {
  return get<Results>(key(shelf), store);
}

/** Adds to what is stored, since another tab may have stored cells too. */
export async function keep(cell: Outcome, results: Results): Promise<void> {
  const add = (stored = results): Results => ({
    ...stored,
    cells: [...stored.cells.filter(({ id }) => id !== cell.id), cell],
  });
  await update(key(results), add, store);
}

export async function forget(shelf: Shelf): Promise<void> {
  await del(key(shelf), store);
}
