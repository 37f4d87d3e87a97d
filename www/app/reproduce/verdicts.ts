import type { Check, Study } from "../../api/index.ts";
import { badge, h, type Tone, table } from "../../ui/index.ts";
import type { Linker } from "./grid.ts";
import type { Origins } from "./record.ts";
import { typeset } from "./subscripts.ts";

type Verdict = Check["verdict"] | "tie";

/** A check that has a number of ours and still cannot be decided is a tie. */
export const verdictOf = ({ verdict, ours }: Check): Verdict =>
  verdict === "incomparable" && ours !== undefined ? "tie" : verdict;

export const VERDICTS: Record<Verdict, { words: string; tone?: Tone }> = {
  agrees: { words: "Agrees", tone: "good" },
  disagrees: { words: "Disagrees", tone: "error" },
  tie: { words: "Tie", tone: "warning" },
  incomparable: { words: "Pictured", tone: "info" },
  pending: { words: "Not run" },
};

const NUMBERS = ["Published", "Ours", "Difference", "Tolerance"];

export function count(checks: readonly Check[], verdict: Verdict): number {
  return checks.filter((check) => verdictOf(check) === verdict).length;
}

/** How a study stands, in a few words. */
export function standing({ checks, checksNotRun, cells, cellsLeft }: Study): string {
  if (checks.length === 0) return `${cells.length - cellsLeft} of ${cells.length} cells`;
  if (count(checks, "pending") === checks.length)
    return `${checksNotRun} ${checksNotRun > 1 ? "checks" : "check"} not run`;
  const counts = Object.entries(VERDICTS).map(([verdict, { words }]) => {
    // The table lists only the chosen checks, but the claims count every one.
    const many = verdict === "pending" ? checksNotRun : count(checks, verdict as Verdict);
    const plural = verdict === "tie" ? "ties" : words.replace(/s$/, "");
    return many > 0 && `${many} ${many > 1 ? plural : words}`.toLowerCase();
  });
  return counts.filter(Boolean).join(", ");
}

function whose(cells: string[], origins: Origins): string {
  const recorded = cells.filter((id) => origins.get(id) === "recorded").length;
  if (recorded === 0) return "here";
  return recorded === cells.length ? "recorded" : "partly here";
}

/** Under our number stands its range, if it is the mean of several seeds. */
function numbers({ shown }: Check): HTMLElement[] {
  const range = shown[NUMBERS.length];
  const scatter = range && h("small", { class: "muted reproduce-seeds" }, `3 seeds: ${range}`);
  return NUMBERS.map((name, at) => h("td", { "data-name": name }, shown[at], name === "Ours" && scatter));
}

export function checkTable({ title, checks }: Study, link: Linker, origins: Origins): HTMLElement {
  const rows = checks.map((check) => {
    const { label, cells, verdict } = check;
    const { words, tone } = VERDICTS[verdictOf(check)];
    return [
      h(
        "a",
        {
          href: link(cells[0] ?? ""),
          "data-opens": cells[0],
          "data-check": label,
          "aria-haspopup": "dialog",
        },
        typeset(label),
      ),
      ...numbers(check),
      h("td", { class: "verdict" }, badge(words, tone)),
      ...(origins.size === 0 ? [] : [verdict !== "pending" && whose(cells, origins)]),
    ];
  });
  return table(
    `Checks: ${title}`,
    ["Check", ...NUMBERS, "Verdict", ...(origins.size === 0 ? [] : ["Run"])],
    rows,
  );
}
