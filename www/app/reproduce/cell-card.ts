import type { Outcome } from "../../api/index.ts";
import {
  badge,
  button,
  type Child,
  fill,
  formatDuration,
  formatNumber,
  h,
  Notice,
  progress,
  setText,
  table,
} from "../../ui/index.ts";
import { runLink } from "../link.ts";
import { cellOf, firstSeedOf, originBadges } from "./record.ts";
import { Screen } from "./screen.ts";
import { reviewCells, type Session } from "./session.ts";
import { typeset } from "./subscripts.ts";

/** The measures that each study goes by. */
const MEASURES: Record<string, Record<string, string>> = {
  glass: { densityError: "Density error", e0: "E0", e1: "E1", iterations: "Iterations" },
  kh: { modeAmplitude: "Mode amplitude", energyDrift: "Energy drift" },
  pairing: { closestPair: "Closest pair" },
  "self-weights": { selfWeight: "Self-weight" },
};
const USUAL_MEASURES = { l1: "L1 error", e0: "E0", noise: "Noise" };

function factsOf(id: string, columns: [string, Outcome][]): HTMLElement {
  const measures = Object.entries(MEASURES[id.split("/")[0] ?? ""] ?? USUAL_MEASURES);
  const row = (name: Child, fact: (cell: Outcome) => Child) => [
    name,
    ...columns.map(([, cell]) => fact(cell)),
  ];
  const rows = measures
    .filter(([key]) => columns.some(([, { values }]) => key in values))
    .map(([key, name]) => row(typeset(name), ({ values }) => formatNumber(values[key], 5)));
  if (columns.some(([, { failure }]) => failure)) rows.push(row("Failure", ({ failure }) => failure));
  rows.push(row("Fingerprint", ({ fingerprint }) => h("code", {}, fingerprint)));
  return table(id, ["", ...columns.map(([name]) => name)], rows);
}

/** The card for one cell. It says where the numbers came from and how long a rerun would take, and plays that rerun. */
export class CellCard {
  readonly bar = progress("Progress of the cell");
  readonly #session: Session;
  readonly #title = h("h2", { id: "reproduce-cell-title" });
  readonly #facts = h("div", { class: "stack" });
  readonly #screen = new Screen("Here");
  readonly #notice = new Notice();
  readonly #start = button("", () => (this.#active ? this.#session.stop() : void this.#run()), {
    kind: "primary",
  });
  readonly #live = h("a", {}, "Open as a live run");
  readonly element: HTMLDialogElement = h(
    "dialog",
    { class: "reproduce-card", "aria-labelledby": this.#title.id },
    h(
      "div",
      { class: "stack" },
      h(
        "header",
        { class: "row" },
        this.#title,
        button("Close", () => this.element.close(), { icon: "close", iconOnly: true, kind: "quiet" }),
      ),
      this.#facts,
      this.#screen.element,
      this.bar,
      this.#notice.element,
      h("div", { class: "reproduce-buttons" }, this.#start, this.#live),
    ),
  );
  #id = "";
  #seconds: number | undefined;
  /** The cell that this card set running. */
  #running: string | undefined;

  constructor(session: Session) {
    this.#session = session;
  }

  get #active(): boolean {
    return this.#running === this.#id;
  }

  async open(id: string): Promise<void> {
    this.#id = id;
    this.#seconds = undefined;
    this.#screen.element.hidden = true;
    this.#notice.clear();
    this.element.showModal();
    this.show();
    // The button that led to another seed has just been replaced.
    if (!this.element.contains(document.activeElement)) this.element.querySelector("button")?.focus();
    try {
      const study = await reviewCells([id], undefined, this.#session.choice);
      if (id === this.#id) this.#seconds = study?.secondsLeft;
    } catch (error) {
      this.#notice.fail("This machine could not be timed.", error);
    }
    this.show();
  }

  show(): void {
    const [id, { studies, own: results, record, origins, running, source }] = [this.#id, this.#session];
    const cells = studies.flatMap((study) => study.cells);
    const planned = cells.find((cell) => cell.id === id);
    if (!this.element.open || !planned) return;
    const [recorded, own] = [cellOf(record, id), cellOf(source?.results ?? results, id)];
    const columns: [string, Outcome][] = [];
    if (recorded) columns.push(["Recorded", recorded]);
    if (own) columns.push([source ? (source.file ?? "Kept") : "Here", own]);
    const machine = record?.machines?.find((one) => one.cells.includes(id))?.name ?? "an unknown machine";
    const { nx, neighbours, kernel, method, seed } = planned.config;
    const setUp = `This run has ${method.toUpperCase()}, ${kernel}, ${neighbours} neighbours, nx = ${nx} and seed ${seed}.`;
    const otherSeeds = cells.filter((cell) => cell.id !== id && firstSeedOf(cell.id) === firstSeedOf(id));
    setText(this.#title, id);
    fill(
      this.#facts,
      h(
        "div",
        { class: "reproduce-origins", role: "status" },
        ...originBadges([id], origins),
        columns.length === 0 && badge("Not run"),
      ),
      h(
        "p",
        { class: "muted small" },
        setUp,
        recorded && ` Recorded by Glassbox ${recorded.version} on ${machine}.`,
      ),
      columns.length > 0 && factsOf(id, columns),
      otherSeeds.length > 0 &&
        h(
          "div",
          { class: "reproduce-buttons small" },
          ...otherSeeds.map((cell) => button(`Show seed ${cell.config.seed}`, () => void this.open(cell.id))),
        ),
    );
    const time = this.#seconds === undefined ? "timing…" : `about ${formatDuration(this.#seconds)}`;
    setText(
      this.#start,
      this.#active ? "Stop" : `${columns.length > 0 ? "Recompute" : "Run"} here · ${time}`,
    );
    this.#start.hidden = source !== undefined;
    this.#start.disabled = !this.#active && (running || this.#seconds === undefined);
    this.bar.hidden = !this.#active;
    this.#live.href = runLink(planned.config, { until: planned.until || undefined });
    // Leaving the view would stop the run.
    this.#live.target = running ? "_blank" : "";
  }

  async #run(): Promise<void> {
    const id = this.#id;
    this.#running = id;
    this.bar.value = 0;
    this.#notice.clear();
    try {
      await this.#session.run([id], {
        afresh: true,
        onGlimpse: (glimpse) => {
          if (!this.#active) return;
          this.#screen.element.hidden = false;
          this.#screen.show(glimpse);
        },
      });
      if (this.#active) this.#screen.say("Done");
    } catch (error) {
      this.#notice.fail("The run stopped.", error);
    }
    this.#running = undefined;
    this.show();
  }
}
