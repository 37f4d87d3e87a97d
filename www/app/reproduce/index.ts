import "./reproduce.css";
import "./verdicts.css";
import type { Finding, Results, StudyProgress } from "../../api/index.ts";
import { button, h, Notice, panel, viewHead } from "../../ui/index.ts";
import { acceptDrops, dropzone } from "../files/drop.ts";
import { type KeptContext, type KeptView, keptView } from "../kept-view.ts";
import { arrange } from "./arrange.ts";
import { CellCard } from "./cell-card.ts";
import { reportOf } from "./check-link.ts";
import { type Choice, complaintAbout, hashOf, readChoice } from "./choice.ts";
import { Claims } from "./claims.ts";
import { Controls } from "./controls.ts";
import { saveFile, saveJson } from "./downloads.ts";
import { forgetSource, keepFile, keepShelf, recallSource } from "./kept-source.ts";
import { OtherVersions } from "./other-versions.ts";
import { Overview } from "./overview.ts";
import { QuickCheck } from "./quick-check.ts";
import { versionsOf } from "./record.ts";
import { SaveRow } from "./saving.ts";
import { Session } from "./session.ts";
import { StudyPanel } from "./study-panel.ts";
import { Summary } from "./summary.ts";

/** Every cell of every study takes a few megabytes. */
const MAX_FILE_BYTES = 64e6;
const MOST_DIFFERENCES_SHOWN = 8;

class ReproduceView implements KeptView {
  hash = "";
  readonly #session: Session;
  readonly #controls: Controls;
  readonly #quickCheck: QuickCheck;
  readonly #card: CellCard;
  readonly #claims = new Claims((name, finding) => this.#goTo(name, finding));
  readonly #summary = new Summary();
  readonly #notice = new Notice();
  readonly #overview = new Overview((name) => this.#goTo(name));
  readonly #others = new OtherVersions((results) => void this.#openKept(results));
  readonly #panels = new Map<string, StudyPanel>();
  readonly #results = h(
    "div",
    { class: "stack reproduce-results" },
    this.#notice.element,
    this.#overview.element,
  );
  readonly #unsaved = (error: unknown): void => this.#notice.fail("It could not be saved.", error);
  readonly #saveOwn = new SaveRow("Your cells", this.#unsaved);
  readonly #saveRecord = new SaveRow("The recorded cells", this.#unsaved);
  readonly #clear = button("Clear the finished cells", () => this.#askToClear(), { kind: "quiet" });
  readonly #signal: AbortSignal;
  readonly #showAddress: (hash: string) => void;
  /** The result of someone's headline check, from a shared link. It is cleared once it has been shown. */
  #reported: string | null;

  constructor(root: HTMLElement, { params, signal, isLink, showAddress }: KeptContext) {
    this.#showAddress = showAddress;
    this.#signal = signal;
    this.#reported = params.get("checked");
    this.#session = new Session(readChoice(params), {
      changed: () => this.#show(),
      progressed: (progress) => this.#showProgress(progress),
      unsaved: () =>
        this.#notice.show(
          "warning",
          "This browser is not keeping the cells.",
          "Download them before you leave.",
        ),
      unrecorded: (error) =>
        this.#notice.fail(
          "The recorded results could not be loaded. The cells can still be run here.",
          error,
          button("Try again", () => this.choose()),
        ),
    });
    this.#quickCheck = new QuickCheck(this.#session);
    this.#card = new CellCard(this.#session);
    this.#controls = new Controls(this.#session, {
      choose: (changes) => this.choose(changes),
      run: () => void (this.#session.source ? this.#rerun() : this.#run()),
    });
    // A cell is also a link to its live run, for a new tab.
    this.#results.addEventListener("click", (event) => {
      const id = (event.target as Element).closest("a")?.dataset.opens;
      if (!id || event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      void this.#card.open(id);
    });
    signal.addEventListener("abort", () => {
      for (const study of this.#panels.values()) study.dispose();
    });

    const side = h(
      "div",
      { class: "stack reproduce-side" },
      this.#controls.element,
      panel(
        "Keep and share",
        this.#saveOwn.element,
        this.#saveRecord.element,
        dropzone("Drop a results file to run it again and compare the bits", "Choose a file", this.#take),
        this.#clear,
      ),
    );
    const lead =
      "Glassbox has rerun the tests of Wissing et al. (2025), and sets its results beside the published ones. " +
      "Each cell is one run, which you can recompute here and compare bit for bit.";
    this.#overview.element.hidden = this.#clear.hidden = true;
    root.append(
      viewHead("Reproduce the paper", lead),
      h("div", { class: "split" }, side, this.#results),
      this.#card.element,
    );
    const earlier = isLink ? undefined : recallSource();
    this.choose();
    earlier?.then(
      (source) => source && void (source instanceof File ? this.#openFile(source) : this.#openKept(source)),
      (error) => this.#notice.fail("The file that was open has to be dropped again.", error),
    );
    const complaint = complaintAbout(params);
    if (complaint) this.#notice.fail("Part of this link could not be used.", complaint);
  }

  enter(leaving: AbortSignal): void {
    this.#showAddress(this.hash);
    acceptDrops(leaving, this.#take);
    leaving.addEventListener("abort", () => {
      this.#card.element.close();
      this.#session.stop();
    });
  }

  readonly #take = ([file]: File[]): void =>
    void (file && this.#openFile(file).then((isOpen) => (isOpen ? this.#rerun() : undefined)));

  choose(changes: Partial<Choice> = {}): void {
    const choice = { ...this.#session.choice, ...changes };
    this.#notice.clear();
    this.hash = hashOf(choice);
    this.#showAddress(this.hash);
    forgetSource();
    this.#session.choose(choice).catch((error) => {
      const mend = this.#session.own
        ? button("Clear them", () => this.#clearNow())
        : button("Try again", () => this.choose());
      this.#notice.fail("The studies could not be shown.", error, mend);
    });
  }

  #show(): void {
    if (this.#signal.aborted) return;
    const session = this.#session;
    const idle = !session.running && !session.source;
    this.#controls.show(session);
    this.#overview.element.hidden = false;
    this.#overview.show(session);
    this.#others.show(session);
    this.#summary.show(session);
    this.#claims.show(session);
    this.#card.show();
    if (session.canCheck) this.#quickCheck.show();
    if (this.#reported !== null)
      this.#quickCheck.notice.show("info", "Shared with you.", reportOf(this.#reported, session.record));
    this.#reported = null;
    const panels = session.studies.map((study) => {
      let shown = this.#panels.get(study.name);
      if (!shown) {
        shown = new StudyPanel(study, {
          run: () => void this.#run(study.name),
          saveFigure: (name) => void this.#saveFigure(name),
        });
        this.#panels.set(study.name, shown);
      }
      shown.show(study, session.origins, idle);
      return shown.element;
    });
    const top = [
      this.#notice,
      this.#summary,
      ...(session.canCheck ? [this.#quickCheck] : []),
      this.#claims,
      this.#overview,
      this.#others,
    ];
    arrange(this.#results, [...top.map(({ element }) => element), ...panels]);
    const { own, source, record } = session;
    const results = source?.results ?? own;
    const checks = session.studies.flatMap(({ own }) => own.checks);
    this.#saveOwn.show(results && { results, checks }, source ? "The cells shown" : "Your cells");
    this.#saveRecord.show(record && { results: record, checks: record.checks, stem: "glassbox-record" });
    this.#saveRecord.element.hidden = !record;
    this.#clear.hidden = session.running || source?.file !== undefined || !results?.cells.length;
    if (session.running) return;
    this.#markRunning([]);
    this.#controls.expected = undefined;
  }

  #showProgress(progress: StudyProgress): void {
    this.#controls.showProgress(progress);
    this.#quickCheck.bar.value = this.#card.bar.value = progress.fraction;
    this.#markRunning(progress.running);
  }

  #markRunning(running: StudyProgress["running"]): void {
    const selector = [
      "[data-running]",
      ...running.map(({ cell }) => `[data-cell="${CSS.escape(cell)}"]`),
    ].join();
    for (const entry of this.#results.querySelectorAll<HTMLElement>(selector)) {
      const fraction = running.find(({ cell }) => cell === entry.dataset.cell)?.fraction;
      entry.toggleAttribute("data-running", fraction !== undefined);
      entry.style.setProperty("--fraction", (fraction ?? 0).toFixed(3));
    }
  }

  #goTo(name: string, finding?: Finding): void {
    const study = this.#panels.get(name);
    const against = finding && study?.point(finding);
    study?.element.focus({ preventScroll: true });
    (against ?? study?.element)?.scrollIntoView({ block: against ? "center" : "start" });
  }

  async #run(name?: string): Promise<void> {
    this.#notice.clear();
    const chosen = this.#session.studies.filter((study) => (name ? study.name === name : !study.ours));
    this.#controls.expected = chosen.reduce((sum, study) => sum + study.own.secondsLeft, 0);
    await this.#session
      .run(name ? [name] : [])
      .catch((error) => this.#notice.fail("The run stopped.", error));
  }

  async #openFile(file: File): Promise<boolean> {
    try {
      if (this.#session.running) throw new Error("Stop the present run first.");
      if (file.size > MAX_FILE_BYTES)
        throw new Error(`It is over ${MAX_FILE_BYTES / 1e6} MB, too large to be results.`);
      await this.#session.open(await file.text(), file.name);
    } catch (error) {
      this.#notice.fail(`${file.name} was refused.`, error);
      return false;
    }
    keepFile(file);
    this.#introduce();
    return true;
  }

  async #openKept(results: Results): Promise<void> {
    try {
      await this.#session.open(JSON.stringify(results));
      keepShelf(results);
      this.#introduce();
    } catch (error) {
      const save = button("Save them as they are", () => saveJson(results, []));
      this.#notice.fail("These cells could not be opened.", error, save);
    }
  }

  /** Says whose numbers are shown in place of the visitor's own. */
  #introduce(): void {
    const { source } = this.#session;
    if (!source) return;
    const title = source.file ? "These are the file's numbers." : "These cells were kept in this browser.";
    const standing = this.#isOutdated
      ? "Today's engine computes some of them in another way, so it need not give the same bits."
      : "They are unconfirmed until they have run again.";
    const text = `They were run by Glassbox ${versionsOf(source.results)}. ${standing}`;
    this.#notice.show("info", title, text, this.#backButton());
  }

  get #isOutdated(): boolean {
    return this.#session.studies.some(({ cellsOutdated }) => cellsOutdated > 0);
  }

  #backButton(): HTMLElement {
    return button("Back to my results", () => {
      this.#session.stop();
      this.choose();
    });
  }

  async #rerun(): Promise<void> {
    const mismatch = this.#isOutdated ? "info" : "error";
    this.#introduce();
    try {
      const { identical, summary, differences } = await this.#session.rerun();
      const lines = differences.slice(0, MOST_DIFFERENCES_SHOWN).map((line) => `\n${line}`);
      this.#notice.show(identical ? "good" : mismatch, summary, lines.join(""), this.#backButton());
    } catch (error) {
      this.#notice.fail("The cells could not be run again.", error, this.#backButton());
    }
  }

  #askToClear(): void {
    const { own, source } = this.#session;
    const results = source?.results ?? own;
    const [clear, cancel] = [
      button("Clear them", () => this.#clearNow()),
      button("Keep them", () => (source ? this.#introduce() : this.#notice.clear())),
    ];
    this.#notice.show(
      "warning",
      "Clear the finished cells?",
      `This browser holds ${results?.cells.length} ${source ? `from Glassbox ${results?.version} ` : ""}at this size and viscosity.`,
      clear,
      cancel,
    );
    cancel.focus();
  }

  #clearNow(): void {
    this.#notice.clear();
    forgetSource();
    this.#session.clear().catch((error) => this.#notice.fail("The studies could not be shown.", error));
  }

  /** The figure is drawn from the cells on screen, which include the record's. */
  async #saveFigure(name: string): Promise<void> {
    const { shown, record } = this.#session;
    if (shown) await saveFile(shown, `${name}.svg`, record && "glassbox").catch(this.#unsaved);
  }
}

export const mount = keptView("reproduce", (root, context) => new ReproduceView(root, context));
