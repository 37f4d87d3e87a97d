import type { Check, Study } from "../../api/index.ts";
import { badge, h, type Tone, table } from "../../ui/index.ts";
import type { Linker } from "./grid.ts";
import { typeset } from "./subscripts.ts";

type Verdict = Check["verdict"];

export const VERDICTS: Record<Verdict, { words: string; tone?: Tone }> = {
  agrees: { words: "Agrees", tone: "good" },
  disagrees: { words: "Disagrees", tone: "error" },
  incomparable: { words: "Not comparable", tone: "info" },
  pending: { words: "Not run" },
};

export function count(checks: readonly Check[], verdict: Verdict): number {
  return checks.filter((check) => check.verdict === verdict).length;
}

/** How a study stands, in a few words. */
export function standing({ checks, cells, cellsLeft }: Study): string {
  if (checks.length === 0) return `${cells.length - cellsLeft} of ${cells.length} cells`;
  if (count(checks, "pending") === checks.length)
    return `${checks.length} ${checks.length > 1 ? "checks" : "check"} to run`;
  const counts = Object.entries(VERDICTS).map(([verdict, { words }]) => {
    const many = count(checks, verdict as Verdict);
    return many > 0 && `${many} ${many > 1 ? words.replace(/s$/, "") : words}`.toLowerCase();
  });
  return counts.filter(Boolean).join(", ");
}

export function checkTable({ title, checks }: Study, link: Linker): HTMLElement {
  const rows = checks.map(({ label, cells, shown, verdict }) => [
    h("a", { href: link(cells[0] ?? ""), title: "Open as a live run" }, typeset(label)),
    ...shown,
    badge(VERDICTS[verdict].words, VERDICTS[verdict].tone),
  ]);
  return table(
    `Checks: ${title}`,
    ["Check", "Published", "Ours", "Difference", "Tolerance", "Verdict"],
    rows,
  );
}
