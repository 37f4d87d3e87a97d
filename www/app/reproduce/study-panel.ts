import type { Chart } from "#wasm";
import type { Figure, Finding, Study } from "../../api/index.ts";
import { Plot } from "../../plot/index.ts";
import type { Term } from "../../ui/glossary.ts";
import { badge, button, fill, formatDuration, h, setText } from "../../ui/index.ts";
import { runLink } from "../link.ts";
import { termsLine } from "../terms.ts";
import { arrange } from "./arrange.ts";
import { gridFigure, type Linker } from "./grid.ts";
import { type Origins, originBadges } from "./record.ts";
import type { ShownStudy } from "./session.ts";
import { marked, typeset } from "./subscripts.ts";
import { checkTable, standing } from "./verdicts.ts";

/** A longer table of checks starts folded. */
const MOST_OPEN_CHECKS = 32;

const TERMS: Term[] = [
  "GDSPH",
  "ISPH",
  "neighbours",
  "glass",
  "L1 error",
  "E0",
  "E1",
  "Mode amplitude",
  "fixed",
  "switch",
  "reconstructed",
];

interface Actions {
  run(): void;
  saveFigure(name: string): void;
}

interface Drawn {
  source: string;
  element: HTMLElement;
  plot?: Plot;
}

function chartPlot({ title, x, y, series }: Chart): Plot {
  const axis = ({ label, log, ticks }: Chart["x"]) => ({
    label: marked(label),
    log,
    ...(ticks.length > 0 && { ticks }),
  });
  const plot = new Plot({ title, x: axis(x), y: axis(y) });
  plot.set(series.map(({ points, colour, ...rest }) => ({ ...rest, ...points, colour: colour ?? "ink" })));
  return plot;
}

/** The words that a study's tables and checks will use. */
function termsOf({ about, figures, cells }: Study): Term[] {
  const text = JSON.stringify([about, figures, cells.map(({ id }) => id)]).toLowerCase();
  return TERMS.filter((term) => new RegExp(`\\b${term.toLowerCase().split(" ")[0]}\\b`).test(text));
}

/** One study: what it is about, its figures and its checks. */
export class StudyPanel {
  readonly element: HTMLElement;
  readonly #actions: Actions;
  readonly #run: HTMLButtonElement;
  readonly #figures = h("div", { class: "reproduce-figures" });
  readonly #origins = h("span", { class: "reproduce-origins" });
  readonly #summary = h("summary");
  readonly #table = h("div");
  readonly #checks = h("details", { class: "reproduce-checks" }, this.#summary, this.#table);
  #drawn = new Map<string, Drawn>();
  #study: Study | undefined;
  /** Makes the table of checks, while the one on the page is out of date. */
  #makeTable: (() => HTMLElement) | undefined;

  constructor(study: Study, actions: Actions) {
    const { name, title, about, ours } = study;
    this.#actions = actions;
    this.#run = button("", actions.run);
    this.#checks.addEventListener("toggle", () => this.#showChecks());
    this.element = h(
      "section",
      { class: "panel reproduce-study", "data-study": name, tabindex: -1, "aria-label": title },
      h(
        "header",
        { class: "row" },
        h(
          "div",
          { class: "row" },
          h("h2", {}, title),
          ours && badge("Ours, not the paper's", "info"),
          this.#origins,
        ),
        this.#run,
      ),
      h("p", { class: "muted" }, typeset(about)),
      termsLine(termsOf(study)),
      this.#figures,
      this.#checks,
    );
  }

  show(study: ShownStudy, origins: Origins, canRun: boolean): void {
    this.#run.disabled = !canRun;
    this.#run.hidden = study.own.cellsLeft === 0;
    setText(this.#run, `Run this study here · ${formatDuration(study.own.secondsLeft)}`);
    if (study === this.#study) return;

    const cells = new Map(study.cells.map((cell) => [cell.id, cell]));
    const link: Linker = (id) => {
      const cell = cells.get(id);
      return cell && runLink(cell.config, { until: cell.until || undefined });
    };
    fill(this.#origins, ...originBadges(cells.keys(), origins));
    this.#showFigures(study, link, origins);
    if (study.checks.length !== this.#study?.checks.length) {
      this.#checks.open = study.checks.length <= MOST_OPEN_CHECKS;
    }
    this.#checks.hidden = study.checks.length === 0;
    setText(this.#summary, `Against the paper: ${standing(study)}`);
    this.#makeTable = () => checkTable(study, link, origins);
    this.#showChecks();
    this.#study = study;
  }

  /** Marks the checks that a claim rests on, and returns the first that disagrees, if any does. */
  point({ checks, standing }: Finding): Element | undefined {
    this.#checks.open ||= checks.length > 0;
    this.#showChecks();
    const rows = [...this.#table.querySelectorAll<HTMLElement>("[data-check]")];
    const isEvidence = ({ dataset }: HTMLElement) => checks.includes(dataset.check ?? "");
    for (const row of rows) row.closest("tr")?.classList.toggle("evidence", isEvidence(row));
    const against = this.#table.querySelector(".evidence :is([data-tone=error], [data-tone=warning])");
    return (standing === "differs" && against) || undefined;
  }

  dispose(): void {
    for (const { plot } of this.#drawn.values()) plot?.dispose();
  }

  /** A folded table can have hundreds of rows, so it is made only when it is opened. */
  #showChecks(): void {
    if (!this.#checks.open || !this.#makeTable) return;
    fill(this.#table, this.#makeTable());
    this.#makeTable = undefined;
  }

  /** Draws only the figures that have changed, so that the rest keep their focus and scrolling. */
  #showFigures({ figures, cells }: Study, link: Linker, origins: Origins): void {
    const setUp = cells[0]?.config;
    const drawn = new Map<string, Drawn>();
    for (const figure of figures) {
      const entries = "rows" in figure ? figure.rows.flatMap((row) => row.entries) : [];
      // The same figure at another size or seed leads to other runs.
      const source = JSON.stringify([figure, setUp, entries.map(({ cell }) => origins.get(cell))]);
      const old = this.#drawn.get(figure.name);
      if (old?.source === source) this.#drawn.delete(figure.name);
      drawn.set(figure.name, old?.source === source ? old : { source, ...this.#draw(figure, link, origins) });
    }
    this.dispose();
    arrange(
      this.#figures,
      [...drawn.values()].map(({ element }) => element),
    );
    this.#drawn = drawn;
  }

  #draw(figure: Figure, link: Linker, origins: Origins): Omit<Drawn, "source"> {
    if ("rows" in figure) {
      const filled = figure.rows.some(({ entries }) =>
        entries.some((one) => one.cell && (one.text || one.picture)),
      );
      const save = () => this.#actions.saveFigure(figure.name);
      return { element: gridFigure(figure, link, origins, filled ? save : undefined) };
    }
    const plot = chartPlot(figure);
    return { element: plot.element, plot };
  }
}
