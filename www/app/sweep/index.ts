import "./sweep.css";
import { version } from "../../../package.json";
import { messageOf } from "../../api/error.ts";
import {
  exportSweep,
  reviewSweep,
  type StoredSweep,
  type StudyProgress,
  type SweepResults,
  sweep,
} from "../../api/index.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { doubtsOf, storedRuns, TablePanel } from "../../player/sweep/table-panel.ts";
import { coalesced } from "../../ui/coalesced.ts";
import {
  button,
  copyText,
  download,
  fill,
  formatDuration,
  h,
  Notice,
  panel,
  progress,
  segmented,
  setText,
  viewHead,
} from "../../ui/index.ts";
import { type KeptContext, type KeptView, keptView } from "../kept-view.ts";
import { runLink } from "../link.ts";
import { keep, recall } from "../storage.ts";
import { UndoHistory } from "../undo.ts";
import { adviceParts } from "./advice-panel.ts";
import { sweepForm, switchForm } from "./forms.ts";
import { KeptRuns } from "./kept-runs.ts";
import { commandOf, hashOf, optionsOf, type Question, readLink, USUAL } from "./question.ts";

const FORMS = [
  ["switch", "Should I switch?"],
  ["sweep", "Your own sweep"],
] as const;
const LEAD =
  "Find out whether another kernel would pay in your own code, or set any keys against any others. " +
  "Every row is run on several seeds, so that a difference can be told from the scatter.";

const runs = (count: number): string => `${count} ${count === 1 ? "run" : "runs"}`;

class SweepView implements KeptView {
  #question: Question = recall<Question>("sweep.v1") ?? structuredClone(USUAL);
  /** The results of the question, from the runs so far. There are none while the engine refuses the question. */
  #results: (SweepResults & { secondsLeft: number }) | undefined;
  #job: AbortController | undefined;
  readonly #kept: KeptRuns;
  readonly #showAddress: (hash: string) => void;
  readonly #form = h("fieldset", { class: "stack sweep-form" });
  readonly #start = button("Run", () => (this.#job ? this.#job.abort() : void this.#run()), {
    kind: "primary",
  });
  readonly #bar = progress("Progress of the sweep");
  readonly #status = h("p", { class: "muted small sweep-status" }, "Timing this machine…");
  readonly #refusal = new Notice();
  readonly #notice = new Notice();
  readonly #doubts = new Notice();
  readonly #title = h("h2");
  readonly #advice = h("div", { class: "stack" });
  readonly #table = new TablePanel({
    choose: (measure) => {
      this.#question.measure = measure;
      this.#store();
      this.#show();
    },
    linkTo: ({ config, until }) => runLink(config, { until: until || undefined }),
  });
  readonly #output = h(
    "section",
    { class: "panel sweep-results" },
    this.#title,
    this.#doubts.element,
    this.#advice,
    this.#table.element,
  );
  readonly #saves = [
    button("CSV", () => void this.#save("csv"), { icon: "download" }),
    button("JSON", () => void this.#save("json"), { icon: "download" }),
  ];
  readonly #clear = button("Clear the finished runs", () => this.#askToClear(), { kind: "quiet" });
  readonly #undo = new UndoHistory<Question>("sweep.undo.v1", (question) => this.#replace(question));
  readonly #review = coalesced(() => this.#reviewNow());

  constructor(root: HTMLElement, { params, signal, isLink, showAddress }: KeptContext, kept: KeptRuns) {
    this.#kept = kept;
    this.#showAddress = showAddress;
    signal.addEventListener("abort", () => this.#table.dispose());
    const copy = (words: string, text: () => string) =>
      button(words, () => void this.#copy(text()), { icon: "link" });
    const link = copy("Link", () => location.href.split("#")[0] + this.hash);
    const command = button("Command", () => void this.#copy(commandOf(this.#question)));
    root.append(
      viewHead("Sweep", LEAD),
      h(
        "div",
        { class: "split sweep" },
        h(
          "div",
          { class: "stack" },
          panel(
            null,
            this.#form,
            this.#refusal.element,
            this.#start,
            this.#bar,
            this.#status,
            this.#undo.element,
          ),
          panel(
            "Keep and share",
            h("div", { class: "sweep-buttons" }, link, command, ...this.#saves),
            this.#notice.element,
            this.#clear,
          ),
        ),
        this.#output,
      ),
    );
    this.#replace(this.#question);
    if (isLink) this.#openLink(params);
    this.#show();
  }

  get hash(): string {
    return hashOf(this.#question);
  }

  enter(leaving: AbortSignal): void {
    this.#showAddress(this.hash);
    leaving.addEventListener("abort", () => this.#job?.abort());
  }

  #openLink(params: URLSearchParams): void {
    try {
      const question = readLink(params, this.#question);
      const forms = ({ switch: one, sweep: other }: Question): string => JSON.stringify([one, other]);
      const before = this.#replace(question);
      if (![USUAL, question].map(forms).includes(forms(before)))
        this.#undo.record("opening the link", before);
    } catch (error) {
      this.#notice.fail("This link could not be opened.", error);
    }
  }

  /** Puts a question in the forms, and returns the one that was there. */
  #replace(question: Question): Question {
    const before = this.#question;
    this.#job?.abort();
    this.#question = structuredClone(question);
    const fields = h("div");
    const changed = (): void => {
      this.#store();
      void this.#review();
    };
    const showFields = (form: Question["form"]): void => {
      this.#question.form = form;
      fill(
        fields,
        form === "switch"
          ? switchForm(this.#question.switch, changed)
          : sweepForm(this.#question.sweep, changed),
      );
      changed();
    };
    fill(this.#form, segmented("Kind of sweep", FORMS, question.form, showFields), fields);
    showFields(question.form);
    return before;
  }

  #store(): void {
    keep("sweep.v1", this.#question);
    this.#showAddress(this.hash);
  }

  get #earlier(): StoredSweep {
    return storedRuns(version, this.#kept.all);
  }

  async #reviewNow(): Promise<void> {
    try {
      const engine = await sharedEngine();
      this.#results = await reviewSweep(engine, { ...optionsOf(this.#question), results: this.#earlier });
      this.#refusal.clear();
    } catch (error) {
      this.#results = undefined;
      this.#refusal.show("error", "", messageOf(error));
    }
    this.#show();
  }

  #show(): void {
    const [results, running] = [this.#results, this.#job !== undefined];
    const left = results?.runsLeft ?? 0;
    const isBegun = results?.rows.some((row) => row.runs + row.unstable > 0) ?? false;
    this.#form.disabled = running;
    this.#bar.hidden = !running;
    this.#start.disabled = !running && left === 0;
    const time = results && left > 0 ? ` · about ${formatDuration(results.secondsLeft)}` : "";
    setText(
      this.#start,
      running ? "Stop" : results && left === 0 ? "Done" : `${isBegun ? "Continue" : "Run"}${time}`,
    );
    const toDo =
      left > 0
        ? `${runs(left)} to make. Stop at any time; finished runs are kept.`
        : "Every run has been made.";
    if (!running && (results || !this.#refusal.element.hidden)) setText(this.#status, results ? toDo : "");
    for (const save of this.#saves) save.disabled = !isBegun;
    this.#clear.hidden = running || this.#kept.all.length === 0;
    // The last results stay in view while a field is half typed, but are dimmed, since they answer another question.
    this.#output.inert = !results;
    this.#output.hidden = !results && !this.#title.textContent;
    if (!results) return;
    const { advice, warning } = results;
    setText(this.#title, advice ? "Should I switch?" : "Means over the seeds");
    if (warning) this.#doubts.show("warning", warning, doubtsOf(results));
    else this.#doubts.clear();
    this.#advice.hidden = !advice;
    this.#table.element.hidden = Boolean(advice);
    if (advice) fill(this.#advice, ...adviceParts(advice, results));
    else this.#table.show(results, this.#question.measure);
  }

  async #run(): Promise<void> {
    const expected = this.#results?.secondsLeft;
    const onProgress = ({ done, total, fraction, secondsLeft = expected }: StudyProgress): void => {
      this.#bar.value = fraction;
      const time = secondsLeft === undefined ? "" : `, about ${formatDuration(secondsLeft)} to go`;
      setText(this.#status, `${done} of ${runs(total)} made${time}.`);
    };
    const unkept = () =>
      this.#notice.show(
        "warning",
        "This browser is not keeping the runs.",
        "Download them before you leave.",
      );
    this.#job = new AbortController();
    this.#bar.value = 0;
    this.#notice.clear();
    setText(this.#status, "Starting…");
    this.#show();
    try {
      await sweep(await sharedEngine(), {
        ...optionsOf(this.#question),
        results: this.#earlier,
        signal: this.#job.signal,
        onProgress,
        onRun: (run) => void this.#kept.keep(run).catch(unkept).then(this.#review),
      });
    } catch (error) {
      this.#notice.fail("The sweep stopped.", error);
    }
    this.#job = undefined;
    await this.#review();
  }

  async #save(ending: "csv" | "json"): Promise<void> {
    if (!this.#results) return;
    const { secondsLeft: _, finished, ...rest } = this.#results;
    const results = { ...rest, finished: finished.filter(({ id }) => id !== "spare") };
    try {
      if (ending === "csv")
        download("sweep.csv", await exportSweep(await sharedEngine(), results), "text/csv");
      else download("sweep.json", `${JSON.stringify(results)}\n`, "application/json");
    } catch (error) {
      this.#notice.fail("It could not be saved.", error);
    }
  }

  async #copy(text: string): Promise<void> {
    const copied = await copyText(text);
    this.#notice.show(copied ? "good" : "info", copied ? "Copied." : "Copy this:", `\n${text}`);
  }

  #askToClear(): void {
    const clear = async (): Promise<void> => {
      this.#notice.clear();
      await this.#kept.clear().catch((error) => this.#notice.fail("They could not be cleared.", error));
      await this.#review();
    };
    const cancel = button("Keep them", () => this.#notice.clear());
    const held = `This browser holds ${runs(this.#kept.all.length)}, of this sweep and of earlier ones.`;
    this.#notice.show(
      "warning",
      "Clear the finished runs?",
      held,
      button("Clear them", () => void clear()),
      cancel,
    );
    cancel.focus();
  }
}

export const mount = keptView("sweep", async (root, context) => {
  const kept = new KeptRuns();
  // Without storage there is nothing to recall, and the first run that cannot be kept says so.
  await Promise.all([sharedEngine(), kept.recall().catch(() => {})]);
  return new SweepView(root, context, kept);
});
