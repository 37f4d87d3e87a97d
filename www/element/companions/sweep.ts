import { version } from "../../../package.json";
import { abortError } from "../../api/error.ts";
import type { ConfigInput, Outcome, SweepOptions, SweepResults } from "../../api/index.ts";
import { learnCatalogue } from "../../player/catalogue.ts";
import { oneOf } from "../../player/display.ts";
import { MEASURES } from "../../player/measures.ts";
import tableCss from "../../player/sweep/table-panel.css";
import { doubtsOf, storedRuns, TablePanel } from "../../player/sweep/table-panel.ts";
import { coalesced } from "../../ui/coalesced.ts";
import { button, progress } from "../../ui/controls.ts";
import { h, setText } from "../../ui/dom.ts";
import { isAbort, Notice } from "../../ui/notice.ts";
import panelsCss from "../../ui/panels.css";
import { readFlag, readKeys } from "../attribute-text.ts";
import type { Services, View } from "./contract.ts";
import ownCss from "./sweep.css";

const OPTIONS = ["vary", "seeds", "until", "measure", "paused", "theme", "label"];
const SWEPT_MEASURES = [...MEASURES, "particles", "steps", "selfWeight"];

/** Everything stays text, so that the engine judges it and says what is wrong with it. */
function readSweep(host: Element): SweepOptions {
  const vary = [...new URLSearchParams(host.getAttribute("vary") ?? "")];
  if (vary.length === 0) throw new Error("“vary” must give a key and its values, such as nx=16,32,64.");
  const twice = vary.find(([key], at) => vary.findIndex(([other]) => other === key) < at);
  if (twice) throw new Error(`“vary” lists “${twice[0]}” twice.`);
  const text = (name: string): unknown => host.getAttribute(name) || undefined;
  const numbers = { seeds: text("seeds"), until: text("until") } as object;
  return { config: readKeys(host, OPTIONS) as ConfigInput, vary: Object.fromEntries(vary), ...numbers };
}

/** A sweep that makes its runs while it is in view, and keeps those that it has finished. */
export class SweepView implements View {
  readonly css = panelsCss + tableCss + ownCss;
  readonly element: HTMLElement;
  readonly #host: HTMLElement;
  readonly #services: Services;
  readonly #table = new TablePanel({ choose: (measure) => this.#choose(measure), folded: true });
  readonly #button = button("Run", () => this.#setPaused(!this.#paused), { kind: "primary" });
  readonly #bar = progress("Progress of the sweep");
  readonly #status = h("span", { class: "muted" });
  readonly #doubts = new Notice();
  readonly #finished: Outcome[] = [];
  #asked: SweepOptions | undefined;
  #results: SweepResults | undefined;
  /** The author's measure or, if there is none, the one that the reader has chosen from the menu. */
  #measure = { fixed: "", chosen: "" };
  #paused = false;
  #pausedAttribute = false;
  #seen = false;
  /** How many calls of `results` are waiting. */
  #awaited = 0;
  #job: AbortController | undefined;
  #failure: unknown;

  constructor(host: HTMLElement, services: Services) {
    this.#host = host;
    this.#services = services;
    const bar = h(
      "div",
      { class: "sweep-transport", part: "transport" },
      this.#button,
      this.#bar,
      this.#status,
    );
    this.element = h("div", { class: "stack", hidden: true }, this.#table.element, bar, this.#doubts.element);
    services.signal.addEventListener("abort", () => {
      this.#job?.abort();
      this.#table.dispose();
    });
  }

  async update(): Promise<void> {
    const engine = await this.#services.engine(OPTIONS);
    learnCatalogue(await engine.catalogue());
    const [asked, measure] = [readSweep(this.#host), this.#host.getAttribute("measure")];
    const fixed = measure ? oneOf("measure", measure, SWEPT_MEASURES) : "";
    const results = await this.#reviewOf(asked);
    if (JSON.stringify(asked) !== JSON.stringify(this.#asked)) {
      this.#job?.abort();
      this.#asked = asked;
    }
    this.#results = results;
    this.#measure.fixed = fixed;
    const paused = readFlag(this.#host, "paused");
    this.#setPaused(paused === this.#pausedAttribute ? this.#paused : paused);
    this.#pausedAttribute = paused;
  }

  setSeen(seen: boolean): void {
    this.#seen = seen;
    this.#follow();
  }

  async results(): Promise<SweepResults> {
    const asked = this.#asked;
    this.#awaited += 1;
    this.#failure = undefined;
    await this.#work();
    this.#awaited -= 1;
    if (this.#failure) throw this.#failure;
    if (this.#asked !== asked || this.#results?.runsLeft !== 0) throw abortError();
    return this.#results;
  }

  get #wanted(): boolean {
    const asked = this.#awaited > 0 || (this.#seen && !this.#paused);
    return asked && !this.#failure && !this.#services.signal.aborted && Boolean(this.#results?.runsLeft);
  }

  #setPaused(paused: boolean): void {
    this.#paused = paused;
    this.#failure = undefined;
    this.#follow();
  }

  #choose(measure: string): void {
    this.#measure.chosen = measure;
    this.#show();
  }

  #follow(): void {
    if (this.#wanted) void this.#work();
    else this.#job?.abort();
    this.#show();
  }

  async #reviewOf(asked: SweepOptions): Promise<SweepResults> {
    const engine = await this.#services.engine(OPTIONS);
    const options = { ...asked, results: storedRuns(version, this.#finished) };
    const { secondsLeft: _, ...results } = await this.#services.reviewSweep(engine, options);
    return results;
  }

  readonly #review = coalesced(async () => {
    const asked = this.#asked as SweepOptions;
    const results = await this.#reviewOf(asked);
    if (asked === this.#asked) this.#results = results;
    this.#show();
  });

  readonly #work = coalesced(async () => {
    if (!this.#wanted) return;
    this.#job = new AbortController();
    const { signal } = this.#job;
    const onRun = (run: Outcome): void => {
      this.#finished.push(run);
      // If the engine has failed, the sweep itself says so.
      this.#review().catch(() => {});
    };
    try {
      const options = { ...this.#asked, results: storedRuns(version, this.#finished), signal, onRun };
      await this.#services.sweep(await this.#services.engine(OPTIONS), options);
      await this.#review();
    } catch (error) {
      if (isAbort(error)) return;
      this.#failure = error;
      this.#paused = true;
      this.#services.complain("The sweep stopped.", error);
      this.#show();
    }
  });

  #show(): void {
    const results = this.#results;
    if (!results || this.#services.signal.aborted) return;
    const { rows, runsLeft, warning, measures } = results;
    const { fixed, chosen } = this.#measure;
    const made = rows.reduce((sum, row) => sum + row.runs + row.unstable, 0);
    this.element.hidden = false;
    this.#table.show(results, fixed || chosen, Boolean(fixed));
    setText(this.#button, runsLeft === 0 ? "Done" : !this.#paused ? "Stop" : made > 0 ? "Continue" : "Run");
    // A button that was truly disabled would drop the keyboard's focus.
    this.#button.ariaDisabled = String(runsLeft === 0);
    this.#bar.value = made / (made + runsLeft);
    setText(this.#status, `${made} of ${made + runsLeft} runs`);
    if (fixed && measures.length > 0 && !measures.includes(fixed))
      this.#doubts.show("warning", `These runs have no “${fixed}”.`, `They have: ${measures.join(", ")}.`);
    else if (warning) this.#doubts.show("warning", warning, doubtsOf(results));
    else this.#doubts.clear();
  }
}
