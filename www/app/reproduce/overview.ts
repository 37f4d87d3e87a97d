import type { Study } from "../../api/index.ts";
import { badge, fill, h, readouts, setText } from "../../ui/index.ts";
import type { Session } from "./session.ts";
import { count, standing, VERDICTS } from "./verdicts.ts";

/** One small square for each check, or for each cell where there are no checks. */
function squares({ checks, cells, cellsLeft }: Study): HTMLElement[] {
  if (checks.length === 0)
    return cells.map((_, at) => h("i", { "data-state": at < cells.length - cellsLeft && "done" }));
  return checks.map(({ label, verdict }) =>
    h("i", { "data-state": verdict, title: `${label}: ${VERDICTS[verdict].words.toLowerCase()}` }),
  );
}

/** Every study at a glance. Each line leads to its panel. */
export class Overview {
  readonly #heading = h("header", { class: "row" });
  readonly #totals = h("div");
  readonly #list = h("ul", { class: "reproduce-overview" });
  readonly element: HTMLElement = h("section", { class: "panel" }, this.#heading, this.#totals, this.#list);
  readonly #lines = new Map<string, [marks: HTMLElement, words: HTMLElement]>();
  readonly #goTo: (study: string) => void;

  constructor(goTo: (study: string) => void) {
    this.#goTo = goTo;
  }

  show({ studies, size, file, results }: Session): void {
    const checks = studies.flatMap((study) => study.checks);
    const cells = studies.reduce((sum, study) => sum + study.cells.length, 0);
    const done = cells - studies.reduce((sum, study) => sum + study.cellsLeft, 0);
    fill(
      this.#heading,
      h("h2", {}, file ? `In ${file}` : "On this machine"),
      size === "quick" ? badge("Quick size: not a check of the paper", "warning") : badge("The paper's size"),
      file && badge(`Glassbox ${results?.version}, seed ${results?.seed}`),
    );
    const verdicts: [string, number][] = [
      ["Checks that agree", count(checks, "agrees")],
      ["Disagree", count(checks, "disagrees")],
      ["Not comparable", count(checks, "incomparable")],
      ["Checks to run", count(checks, "pending")],
    ];
    fill(
      this.#totals,
      readouts(["Cells done", `${done} of ${cells}`], ...(size === "paper" ? verdicts : [])),
    );
    for (const study of studies) {
      const [marks, words] = this.#lines.get(study.name) ?? this.#addLine(study);
      fill(marks, ...squares(study));
      setText(words, standing(study));
    }
  }

  #addLine({ name, title }: Study): [HTMLElement, HTMLElement] {
    const marks = h("span", { class: "reproduce-squares", "aria-hidden": "true" });
    const words = h("span", { class: "muted small" });
    const jump = h("button", { type: "button", onclick: () => this.#goTo(name) }, title);
    this.#list.append(h("li", {}, jump, marks, words));
    this.#lines.set(name, [marks, words]);
    return [marks, words];
  }
}
