import type { Check, Results } from "../../api/index.ts";
import {
  badge,
  button,
  copyText,
  fill,
  formatDuration,
  formatNumber,
  h,
  Notice,
  progress,
  setText,
  type Tone,
  table,
} from "../../ui/index.ts";
import { checkLink, HEADLINE } from "./check-link.ts";
import { saveJson } from "./downloads.ts";
import { cellOf, only, originBadges } from "./record.ts";
import { Screen } from "./screen.ts";
import { reviewCells, type Session } from "./session.ts";
import { count } from "./verdicts.ts";

const ABOUT =
  "The paper's main result is that its kernel O64 keeps a vortex far better than the usual C2. " +
  "This runs both at the paper's size: 36,864 particles in 3D, to t = 1.";
const ROWS = ["Error with C2", "Error with O64", "Change"];

const headlineOf = (results: Results | undefined) => only(results, (id) => HEADLINE.includes(id));

/** One button that tests the paper's headline, and plays the two runs meanwhile. */
export class QuickCheck {
  readonly element: HTMLElement;
  readonly notice = new Notice();
  readonly #session: Session;
  readonly #start = button("Check it here", () => void this.#run(), { kind: "primary" });
  readonly #stop = button("Stop", () => this.#session.stop(), { icon: "stop" });
  readonly #save = button("Save", () => this.#saveResult(), { icon: "download" });
  readonly #share = button("Copy a summary and link", () => void this.#copy(), { icon: "link" });
  readonly bar = progress("Progress of the check");
  readonly #table = h("div");
  readonly #verdict = h("div", { class: "reproduce-origins", role: "status" });
  readonly #screens = HEADLINE.map((id) => new Screen(id.split("/")[2] ?? id));
  readonly #stage = h(
    "div",
    { class: "reproduce-stage", hidden: true },
    ...this.#screens.map(({ element }) => element),
    h("p", { class: "muted small" }, "Brighter is faster. A true vortex keeps its bright ring for ever."),
  );
  #checks: Check[] = [];
  #reviewed: unknown[] = [];
  /** The cells that were there when the present run began. */
  #before: unknown[] = [];
  #active = false;

  constructor(session: Session) {
    this.#session = session;
    const buttons = h(
      "div",
      { class: "reproduce-buttons" },
      this.#start,
      this.#stop,
      this.#save,
      this.#share,
    );
    const words = [
      h("h2", {}, "Check the headline yourself"),
      h("p", { class: "muted" }, ABOUT),
      this.#table,
    ];
    this.element = h(
      "section",
      { class: "panel reproduce-check" },
      h("div", { class: "stack" }, ...words, this.#verdict, buttons, this.bar, this.notice.element),
      this.#stage,
    );
  }

  show(): void {
    const { running, own: results, record } = this.#session;
    const done = HEADLINE.every((id) => cellOf(results, id));
    this.#start.hidden = this.#active;
    this.#start.disabled = running;
    this.#stop.hidden = this.bar.hidden = !this.#active;
    this.#save.hidden = this.#share.hidden = this.#active || !done;
    const basis = [record, ...HEADLINE.map((id) => cellOf(results, id))];
    if (basis.length === this.#reviewed.length && basis.every((part, at) => part === this.#reviewed[at]))
      return;
    this.#reviewed = basis;
    this.#review(done).catch((error) => this.notice.fail("The check could not be shown.", error));
  }

  async #review(done: boolean): Promise<void> {
    const [asked, { own: results, record, origins }] = [this.#reviewed, this.#session];
    const [blank, recorded, own] = await Promise.all(
      [undefined, record, results].map((source) => reviewCells(HEADLINE, headlineOf(source))),
    );
    if (asked !== this.#reviewed || !blank || !recorded || !own) return;
    this.#checks = own.checks.slice(0, ROWS.length);
    const rows = ROWS.map((name, at) => {
      const [published, , , tolerance] = blank.checks[at]?.shown ?? [];
      const ours = [recorded, own].map(({ checks }) => checks[at]?.shown[1] || "–");
      return [name, h("span", {}, published, " ", h("small", { class: "muted" }, tolerance)), ...ours];
    });
    fill(this.#table, table("The headline", ["", "Paper", "Recorded", "Recomputed here"], rows));
    setText(
      this.#start,
      `${done ? "Check it again" : "Check it here"} · about ${formatDuration(blank.secondsLeft)}`,
    );
    const verdict = this.#verdictOnChecks;
    fill(this.#verdict, ...(verdict ? [badge(...verdict), ...originBadges(HEADLINE, origins)] : []));
    for (const [at, id] of HEADLINE.entries()) {
      const cell = cellOf(results, id);
      if (cell && cell !== this.#before[at])
        this.#screens[at]?.say(`t = 1, error ${formatNumber(cell.values.l1)}`);
    }
  }

  /** There is none until each of the checks has a number that was computed here. */
  get #verdictOnChecks(): [words: string, tone: Tone] | undefined {
    const [agree, disagree] = [count(this.#checks, "agrees"), count(this.#checks, "disagrees")];
    if (agree + disagree < ROWS.length) return undefined;
    return disagree > 0 ? ["Differs from the paper", "error"] : ["Reproduced", "good"];
  }

  /** A check that was stopped half-way goes on, and a finished one starts again. */
  async #run(): Promise<void> {
    this.#before = HEADLINE.map((id) => cellOf(this.#session.own, id));
    const afresh = this.#before.every(Boolean);
    for (const [at, screen] of this.#screens.entries()) {
      screen.clear(afresh || !this.#before[at] ? "Waiting its turn" : "Done earlier");
    }
    this.notice.clear();
    this.#active = true;
    this.#stage.hidden = false;
    this.bar.value = 0;
    const running = this.#session.run(HEADLINE, {
      afresh,
      onGlimpse: (glimpse) => this.#screens[HEADLINE.indexOf(glimpse.cell)]?.show(glimpse),
    });
    this.#stop.focus({ preventScroll: true });
    await running.catch((error) => {
      this.#stage.hidden = true;
      this.notice.fail("The check stopped.", error);
    });
    const focused = document.activeElement === this.#stop;
    this.#active = false;
    this.show();
    if (focused) this.#start.focus({ preventScroll: true });
  }

  #saveResult(): void {
    const results = headlineOf(this.#session.own);
    if (results) saveJson(results, this.#checks, "headline-check");
  }

  async #copy(): Promise<void> {
    const { own: results, origins } = this.#session;
    const verdict = this.#verdictOnChecks;
    if (!results || !verdict) return;
    const lines = this.#checks.map(({ shown }, at) => `${ROWS[at]}: ${shown[1]} (the paper: ${shown[0]})`);
    const text = [
      `The headline of Wissing et al. (2025), checked with Glassbox ${results.version}: ${verdict[0].toLowerCase()}.`,
      ...lines,
      `${originBadges(HEADLINE, origins)
        .map(({ textContent }) => textContent)
        .join("; ")}.`,
      checkLink(results),
    ].join("\n");
    const copied = await copyText(text);
    this.notice.show(copied ? "good" : "info", copied ? "Copied." : "Copy this:", `\n${text}`);
  }
}
