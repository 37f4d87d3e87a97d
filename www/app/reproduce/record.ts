// The results that ship with the site, and how a visitor's own compare with them.

import type { Outcome, Results } from "../../api/index.ts";
import { badge, type Tone } from "../../ui/index.ts";
import address from "./record.json?packed";

/**
 * Where a cell comes from. It is the record's, or else the visitor's, in which case its bits match the record's, differ
 * from them, or have no recorded cell to match.
 */
export type Origin = "recorded" | "matches" | "differs" | "unrecorded";
export type Origins = ReadonlyMap<string, Origin>;

export const ORIGINS: Record<Origin, { words: string; tone?: Tone }> = {
  recorded: { words: "Recorded" },
  matches: { words: "Recomputed here: the bits match", tone: "good" },
  differs: { words: "Recomputed here: the bits differ", tone: "error" },
  unrecorded: { words: "Computed here: not in the record", tone: "info" },
};

export async function loadRecord(): Promise<Results> {
  const { ok, status, body } = await fetch(new URL(address, import.meta.url));
  if (!ok || !body) throw new Error(`The server answered ${status}.`);
  const record: Results = await new Response(body.pipeThrough(new DecompressionStream("gzip"))).json();
  // Each cell is given its version, because it will be mixed with the visitor's own.
  return { ...record, cells: record.cells.map((cell) => ({ version: record.version, ...cell })) };
}

export const cellOf = (results: Results | undefined, id: string): Outcome | undefined =>
  results?.cells.find((cell) => cell.id === id);

/** The versions that ran these cells, as "0.2.0 and 0.3.0". */
export const versionsOf = ({ version, cells }: Results): string =>
  [...new Set(cells.map((cell) => cell.version ?? version))].sort().join(" and ") || version;

export const only = (results: Results | undefined, wanted: (id: string) => boolean): Results | undefined =>
  results && { ...results, cells: results.cells.filter(({ id }) => wanted(id)) };

export const firstSeedOf = (id: string): string => id.replace(/\/seed\d$/, "");

/**
 * The record, with the visitor's own cells in place of the recorded ones. A cell whose bits differ is not averaged with
 * the record's other seeds of it, which could hide the difference as a tie.
 */
export function overlaid(record: Results, own: Results | undefined): Results {
  const origins = originsOf(record, own);
  const trusted = record.cells.filter(({ id }) => origins.get(firstSeedOf(id)) !== "differs");
  const cells = new Map([...trusted, ...(own?.cells ?? [])].map((cell) => [cell.id, cell]));
  return { ...record, checks: [], machines: [], cells: [...cells.values()] };
}

function sameBits(one: Outcome, other: Outcome): boolean {
  const bits = ({ fingerprint, values, curve }: Outcome): string =>
    JSON.stringify([fingerprint, Object.entries(values).sort(), curve?.x, curve?.y]);
  return bits(one) === bits(other);
}

export function originsOf(record: Results, own: Results | undefined): Origins {
  const origins = new Map<string, Origin>(record.cells.map(({ id }) => [id, "recorded"]));
  for (const cell of own?.cells ?? []) {
    const recorded = cellOf(record, cell.id);
    if (!recorded) origins.set(cell.id, "unrecorded");
    else origins.set(cell.id, sameBits(recorded, cell) ? "matches" : "differs");
  }
  return origins;
}

/** A badge for each origin among these cells, with its count if there are several kinds. */
export function originBadges(ids: Iterable<string>, origins: Origins): HTMLElement[] {
  const found = [...new Set(ids)].flatMap((id) => origins.get(id) ?? []);
  return Object.entries(ORIGINS).flatMap(([origin, { words, tone }]) => {
    const count = found.filter((other) => other === origin).length;
    return count === 0 ? [] : badge(count === found.length ? words : `${count} ${words.toLowerCase()}`, tone);
  });
}
