import {
  type Catalogue,
  type OwnKernel,
  optimiseKernel,
  type SearchInput,
  type SearchReport,
} from "../../api/index.ts";
import { readSearch } from "../../api/kernels.ts";
import type { Dimensions } from "../../player/kernels/dimensions.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { coalesced } from "../../ui/coalesced.ts";
import { button, fill, h, icon, Notice, panel } from "../../ui/index.ts";
import { keep, recall } from "../storage.ts";
import { UndoHistory } from "../undo.ts";
import { openButton, readObject, saveJson } from "./json-files.ts";
import { SearchDisplay } from "./search-display.ts";
import { SearchForm } from "./search-form.ts";
import { winnerPanel } from "./winner-panel.ts";

/** What this pane needs from the kernel editor. */
interface Editor {
  yours(): Promise<OwnKernel | undefined>;
  edit(kernel: OwnKernel, dimensions: Dimensions): void;
}

interface Work {
  /** The last search that has been run. */
  search?: object | undefined;
  /** What the form holds, which may be another search's settings, or a mistake. */
  typed?: SearchInput | undefined;
}

/** This key has no version, because a saved search states the version of its own format. */
const SEARCH_KEY = "search";
const FORM_KEY = "search-form.v1";

const finishedRuns = (report: SearchReport | undefined): number =>
  report ? report.evaluations.length + report.checks.length : 0;

/** What to run for `fresh`'s settings: the kept search, if they differ from its own only in budget and check. */
function carryOver(kept: SearchReport | undefined, fresh: SearchReport): SearchReport | undefined {
  const scoring = ({ settings }: SearchReport) => JSON.stringify({ ...settings, evaluations: 0, checkNx: 0 });
  if (!kept || scoring(kept) !== scoring(fresh)) return undefined;
  const checks = kept.settings.checkNx === fresh.settings.checkNx ? kept.checks : [];
  return { ...kept, settings: fresh.settings, checks };
}

/** Sets up, runs, stops and resumes a search. The browser keeps it after every finished run. */
export class SearchPane {
  readonly element: HTMLElement;
  readonly #editor: Editor;
  readonly #form: SearchForm;
  readonly #display: SearchDisplay;
  readonly #notice = new Notice();
  readonly #complaint = new Notice();
  readonly #provenance = new Notice();
  readonly #verdict = h("div", { hidden: true });
  readonly #hint = h("p", { class: "muted small" });
  readonly #go = button("Start", () => this.#startOrStop(), { kind: "primary" });
  readonly #save = button(
    "Save search",
    () => this.#kept && saveJson("glassbox", this.#kept, "search.json"),
    {
      icon: "download",
    },
  );
  readonly #undo = new UndoHistory<Work>("search.undo.v1", (work) => this.#swap(work));
  /** The last search that has been run. */
  #kept: SearchReport | undefined;
  /** What the button would run; absent while the form holds a mistake. */
  #next: SearchReport | undefined;
  #stop: AbortController | undefined;
  /** Resolves when the search that is running has stopped. */
  #running: Promise<void> | undefined;

  constructor(catalogue: Catalogue, signal: AbortSignal, editor: Editor) {
    this.#editor = editor;
    this.#form = new SearchForm(catalogue, editor.yours, () => void this.#followForm());
    this.#display = new SearchDisplay(signal, (error) =>
      this.#notice.fail("The kernel could not be drawn.", error),
    );
    this.#form.element.addEventListener("input", () => keep(FORM_KEY, this.#form.settings));
    const files = openButton("Open", (file) => void this.open(file));
    const buttons = h("div", { class: "kernels-buttons" }, this.#save, ...files);
    this.element = h(
      "div",
      { class: "split kernels-search" },
      panel(
        "Search",
        this.#form.element,
        this.#complaint.element,
        this.#go,
        this.#hint,
        buttons,
        this.#undo.element,
      ),
      h(
        "div",
        { class: "stack" },
        this.#notice.element,
        this.#provenance.element,
        this.#verdict,
        ...this.#display.panels,
      ),
    );
    this.#recall().catch((error) => this.#notice.fail("The optimiser could not start.", error));
  }

  stop(): void {
    this.#stop?.abort();
  }

  /** Opens a search saved here or by the command line. */
  async open(file: File): Promise<void> {
    try {
      const saved = await readObject(file);
      if (this.#stop) throw new Error("Stop the search that is running first.");
      const before = await this.#swap({ search: { format: "none", ...saved } });
      if (before.search) this.#undo.record(`opening ${file.name}`, before);
      this.#notice.clear();
    } catch (error) {
      this.#notice.fail(`“${file.name}” could not be opened.`, error);
    }
  }

  async #recall(): Promise<void> {
    const typed = recall<SearchInput>(FORM_KEY);
    try {
      await this.#take({ search: recall(SEARCH_KEY), typed });
    } catch (error) {
      this.#notice.fail("The search that this browser kept could not be read.", error);
      await this.#take({ typed });
    }
  }

  /** Replaces the search and the form, stores the new ones, and returns the old. */
  async #swap(work: Work): Promise<Work> {
    this.stop();
    await this.#running;
    const before = { search: this.#kept, typed: this.#form.settings };
    await this.#take(work);
    this.#keepSearch();
    return before;
  }

  /** Rejects, and changes nothing, if the search cannot be read. */
  async #take({ search = {}, typed }: Work): Promise<void> {
    const report = await readSearch(await sharedEngine(), search);
    this.#kept = finishedRuns(report) > 0 ? report : undefined;
    this.#next = report;
    this.#form.show(report.settings, typed);
    this.#complaint.clear();
    this.#show();
    if (typed) await this.#followForm();
  }

  #keepSearch(): void {
    keep(FORM_KEY, this.#form.settings);
    if (!keep(SEARCH_KEY, this.#kept ?? null))
      this.#notice.show(
        "warning",
        "This browser will not keep the search.",
        "Save it before you leave the page.",
      );
  }

  readonly #followForm = coalesced(async () => {
    try {
      const [engine, asked] = [await sharedEngine(), this.#form.settings];
      const fresh = await readSearch(engine, asked);
      const carried = carryOver(this.#kept, fresh);
      this.#next = carried ? await readSearch(engine, carried) : fresh;
      if (JSON.stringify(asked) === JSON.stringify(this.#form.settings)) this.#form.show(fresh.settings);
      this.#complaint.clear();
    } catch (error) {
      this.#next = undefined;
      this.#complaint.fail("The search cannot start.", error);
    }
    keep(FORM_KEY, this.#form.settings);
    this.#show();
  });

  #startOrStop(): void {
    if (this.#stop) this.#stop.abort();
    else this.#running = this.#run();
  }

  async #run(): Promise<void> {
    const stop = new AbortController();
    this.#stop = stop;
    this.#notice.clear();
    try {
      await this.#followForm();
      if (!this.#next) return;
      const { signal } = stop;
      const onProgress = (report: SearchReport) => this.#record(report);
      onProgress(await optimiseKernel(await sharedEngine(), this.#next, { onProgress, signal }));
    } catch (error) {
      this.#notice.fail("The search stopped.", error);
    } finally {
      this.#stop = undefined;
      this.#show();
    }
  }

  #record(report: SearchReport): void {
    const [before, isNews] = [this.#kept, finishedRuns(report) !== finishedRuns(this.#next)];
    if (isNews && before && finishedRuns(this.#next) === 0)
      this.#undo.record("starting a new search", { search: before });
    this.#next = report;
    if (isNews) {
      this.#kept = report;
      this.#keepSearch();
    }
    this.#display.show(report, true);
  }

  #show(): void {
    const [next, running] = [this.#next, this.#stop !== undefined];
    const [goesOn, done] = [finishedRuns(next) > 0, next?.stage === "done"];
    fill(this.#go, icon(running ? "stop" : "play"), running ? "Stop" : goesOn && !done ? "Resume" : "Start");
    this.#go.disabled = !running && (!next || done);
    this.#form.element.disabled = running;
    this.#save.disabled = !this.#kept && !running;
    this.#hint.textContent = done
      ? "To search further, raise the number of evaluations. For a new search, change how candidates are made or scored."
      : this.#kept && !goesOn
        ? `Starting replaces your last search, of ${this.#kept.evaluations.length} evaluations. You can undo that.`
        : "Every finished evaluation is kept in this browser, so you can stop, reload or leave, and resume later.";
    if (!next) return;
    if (next.notes.length === 0) this.#provenance.clear();
    else
      this.#provenance.show(
        "info",
        "Another version of Glassbox computed some of these numbers.",
        next.notes.join(" "),
      );
    this.#display.show(next, running);
    this.#verdict.hidden = !done;
    fill(
      this.#verdict,
      done && winnerPanel(next, () => this.#editor.edit(next.kernel, next.settings.dimensions)),
    );
  }
}
