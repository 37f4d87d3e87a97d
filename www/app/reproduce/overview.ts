import type { Results, Study } from "../../api/index.ts";
import { badge, fill, h, readouts, setText } from "../../ui/index.ts";
import { arrange } from "./arrange.ts";
import { type Choice, checksThePaper } from "./choice.ts";
import { versionsOf } from "./record.ts";
import type { Session } from "./session.ts";
import { count, standing, VERDICTS, verdictOf } from "./verdicts.ts";

/** One small square for each check, or for each cell where there are no checks. */
function squares({ checks, checksNotRun, cells, cellsLeft }: Study): HTMLElement[] {
  if (checks.length === 0)
    return cells.map((_, at) => h("i", { "data-state": at < cells.length - cellsLeft && "done" }));
  const listed = checks.map((check) => {
    const verdict = verdictOf(check);
    return h("i", {
      "data-state": verdict,
      title: `${check.label}: ${VERDICTS[verdict].words.toLowerCase()}`,
    });
  });
  const unlisted = checksNotRun - count(checks, "pending");
  return [...listed, ...Array.from({ length: unlisted }, () => h("i", { title: "Not run" }))];
}

function choiceBadge(choice: Choice): HTMLElement {
  if (checksThePaper(choice)) return badge("The paper's size");
  const reason = choice.viscosity === "fixed" ? "Quick size" : "Another viscosity";
  return badge(`${reason}: not a check of the paper`, "warning");
}

type Line = [whole: HTMLElement, marks: HTMLElement, words: HTMLElement];

/** Every study at a glance. Each line leads to its panel. */
export class Overview {
  readonly #heading = h("header", { class: "row" });
  readonly #totals = h("div", { class: "stack" });
  readonly #list = h("ul", { class: "reproduce-overview" });
  readonly element: HTMLElement = h("section", { class: "panel" }, this.#heading, this.#totals, this.#list);
  readonly #lines = new Map<string, Line>();
  readonly #goTo: (study: string) => void;

  constructor(goTo: (study: string) => void) {
    this.#goTo = goTo;
  }

  show({ studies: shown, choice, source, own, record }: Session): void {
    const studies = shown.filter(({ ours }) => !ours);
    const checks = studies.flatMap((study) => study.checks);
    const cells = studies.reduce((sum, study) => sum + study.cells.length, 0);
    const done = cells - studies.reduce((sum, study) => sum + study.cellsLeft, 0);
    fill(
      this.#heading,
      h(
        "h2",
        {},
        source?.file
          ? `In ${source.file}`
          : source
            ? "Kept in this browser"
            : record
              ? "The evidence"
              : "On this machine",
      ),
      choiceBadge(choice),
      source &&
        badge(
          `Glassbox ${versionsOf(source.results)}, seed ${source.results.seed}`,
          shown.some(({ cellsOutdated }) => cellsOutdated > 0) ? "warning" : undefined,
        ),
    );
    const verdicts: [string, number][] = [
      ["Checks that agree", count(checks, "agrees")],
      ["Disagree", count(checks, "disagrees")],
      ["Ties", count(checks, "tie")],
      ["For the eye", count(checks, "incomparable")],
      ["Checks not run", studies.reduce((sum, study) => sum + study.checksNotRun, 0)],
    ];
    const ofThePaper = (from: Results | undefined): number =>
      from?.cells.filter(({ id }) => studies.some(({ name }) => id.startsWith(`${name}/`))).length ?? 0;
    const whose: [string, string | number][] = record
      ? [
          ["Cells recorded", ofThePaper(record)],
          ["Run here", ofThePaper(own)],
        ]
      : [["Cells done", `${done} of ${cells}`]];
    fill(
      this.#totals,
      readouts(...whose, ...(checksThePaper(choice) ? verdicts : [])),
      record &&
        h(
          "p",
          { class: "muted small" },
          `Recorded cells were run by Glassbox ${versionsOf(record)} and came with this page. Click any cell to recompute it. It gets a tick if your result has the same bits.`,
        ),
    );
    for (const study of shown) {
      const [, marks, words] = this.#lines.get(study.name) ?? this.#addLine(study);
      fill(marks, ...squares(study));
      setText(words, standing(study));
    }
    arrange(
      this.#list,
      shown.flatMap(({ name }) => this.#lines.get(name)?.[0] ?? []),
    );
  }

  #addLine({ name, title, ours }: Study): Line {
    const marks = h("span", { class: "reproduce-squares", "aria-hidden": "true" });
    const words = h("span", { class: "muted small" });
    const jump = h("button", { type: "button", onclick: () => this.#goTo(name) }, title);
    const line: Line = [
      h("li", {}, h("span", {}, jump, " ", ours && badge("Ours", "info")), marks, words),
      marks,
      words,
    ];
    this.#lines.set(name, line);
    return line;
  }
}
