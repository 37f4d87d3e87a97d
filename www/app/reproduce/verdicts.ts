import type { Check, Study } from "../../api/index.ts";
import { badge, h, type Tone, table } from "../../ui/index.ts";
import type { Linker } from "./grid.ts";
import type { Origins } from "./record.ts";
import { typeset } from "./subscripts.ts";

type Verdict = Check["verdict"];

export const VERDICTS: Record<Verdict, { words: string; tone?: Tone }> = {
  agrees: { words: "Agrees", tone: "good" },
  disagrees: { words: "Disagrees", tone: "error" },
  incomparable: { words: "Pictured", tone: "info" },
  pending: { words: "Not run" },
};

const NUMBERS = ["Published", "Ours", "Difference", "Tolerance"];

export function count(checks: readonly Check[], verdict: Verdict): number {
  return checks.filter((check) => check.verdict === verdict).length;
}

/** How a study stands, in a few words. */
export function standing({ checks, checksNotRun, cells, cellsLeft }: Study): string {
  if (checks.length === 0) return `${cells.length - cellsLeft} of ${cells.length} cells`;
  if (count(checks, "pending") === checks.length)
    return `${checksNotRun} ${checksNotRun > 1 ? "checks" : "check"} not run`;
  const counts = Object.entries(VERDICTS).map(([verdict, { words }]) => {
    // The table lists only the chosen checks, but the claims count every one.
    const many = verdict === "pending" ? checksNotRun : count(checks, verdict as Verdict);
    return many > 0 && `${many} ${many > 1 ? words.replace(/s$/, "") : words}`.toLowerCase();
  });
  return counts.filter(Boolean).join(", ");
}

function whose(cells: string[], origins: Origins): string {
  const recorded = cells.filter((id) => origins.get(id) === "recorded").length;
  if (recorded === 0) return "here";
  return recorded === cells.length ? "recorded" : "partly here";
}

export function checkTable({ title, checks }: Study, link: Linker, origins: Origins): HTMLElement {
  const rows = checks.map(({ label, cells, shown, verdict }) => [
    h(
      "a",
      { href: link(cells[0] ?? ""), "data-opens": cells[0], "data-check": label, "aria-haspopup": "dialog" },
      typeset(label),
    ),
    ...shown.map((text, at) => h("td", { "data-name": NUMBERS[at] }, text)),
    h("td", { class: "verdict" }, badge(VERDICTS[verdict].words, VERDICTS[verdict].tone)),
    ...(origins.size === 0 ? [] : [verdict !== "pending" && whose(cells, origins)]),
  ]);
  return table(
    `Checks: ${title}`,
    ["Check", ...NUMBERS, "Verdict", ...(origins.size === 0 ? [] : ["Run"])],
    rows,
  );
}
