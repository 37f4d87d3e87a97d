import { startFile } from "../../api/files.ts";
import type { Settings } from "../../player/config-text.ts";
import { isEngineFailure } from "../../player/player-view.ts";
import { TRANSPORT_CONTROLS } from "../../player/transport.ts";
import { button, h, viewHead } from "../../ui/index.ts";
import { Turns } from "../../ui/turns.ts";
import { type ColumnChoice, withChoice } from "../files/column-map.ts";
import { acceptDrops } from "../files/drop.ts";
import { exportPanel } from "../files/export-panel.ts";
import { showRefusal } from "../files/refusal.ts";
import { ResultsPanel } from "../files/results-panel.ts";
import { type KeptFile, whyNotKept } from "../kept-files.ts";
import { type KeptContext, type KeptView, keptView } from "../kept-view.ts";
import { keep, recall } from "../storage.ts";
import { UndoHistory } from "../undo.ts";
import { canAnswer, FilePanel } from "./file-panel.ts";
import { kernelTable } from "./kernel-table.ts";
import { SettingsPanel } from "./settings-panel.ts";
import { sortFiles } from "./source.ts";
import {
  FIRST_WORK,
  type KeptRun,
  keepRequest,
  type Request,
  reopenRequest,
  snapshotFiles,
  WORK_KEY,
  type Work,
} from "./work.ts";

class InspectView implements KeptView {
  readonly hash = "#/inspect";
  readonly #signal: AbortSignal;
  readonly #results: ResultsPanel;
  readonly #turns = new Turns();
  readonly #undo = new UndoHistory<Work>("inspect.undo.v1", (work) =>
    this.#turns.take(() => this.#swap(work)),
  );
  readonly #file = new FilePanel(
    {
      open: (files) => this.#inTurn(() => this.#take(files)),
      close: () => this.#close(),
      giveBox: (box) => this.#inTurn(() => this.#answer({ box: box.trim() || undefined })),
      openAsCloud: () => this.#inTurn(() => this.#answer({ box: undefined, boundary: "open" })),
      mapColumn: (file, choice) => this.#inTurn(() => this.#mapColumn(file, choice)),
    },
    this.#undo.element,
  );
  readonly #settings = new SettingsPanel({
    change: (changes, relax) => this.#turns.take(() => this.#change(changes, relax)),
    stopAt: (text) => this.#inTurn(() => this.#stopAt(text)),
  });
  /** What is on screen, and the time at which its file was saved. */
  #open: (Request & { startTime: number }) | undefined;
  /** A snapshot that still needs its box or its columns. */
  #waiting: Request | undefined;
  /** A `.param` that came before its snapshot. */
  #earlyParam: File | undefined;
  /** The work on a file that the browser could not store. It continues when the file is dropped again. */
  #fileless: KeptRun | undefined;
  /** The time to which a restored run is being computed again. */
  #resumingTo: number | undefined;
  #isRestoring = false;
  /** Whether the gas moves. The velocity is not plotted for gas at rest. */
  #moving = false;

  constructor(root: HTMLElement, { signal }: KeptContext) {
    this.#signal = signal;
    this.#results = new ResultsPanel(signal, () => this.#inTurn(() => this.#resume()));
    const { player } = this.#results;
    this.#arrange();
    player.listen((event) => {
      // Playback pauses once the glass is relaxed, so that the user decides whether to evolve it.
      if (event === "ready" && this.#open?.relax) player.pause();
      if (event !== "frame") return;
      if (!player.scrubbing) this.#resumingTo = undefined;
      if (!player.playing) this.#keep();
      const moving = Boolean(player.runs[0]?.sample?.kineticEnergy);
      if (moving === this.#moving) return;
      this.#moving = moving;
      this.#arrange();
    });
    addEventListener("pagehide", () => player.playing && this.#keep(), { signal });
    for (const input of [this.#file.box, this.#settings.target])
      input.addEventListener("input", () => this.#keep());
    const applyEdits = () =>
      this.#turns.take(() => !this.#waiting && this.#settings.notice.element.hidden === true);
    const panels = [this.#file.element, this.#settings.element, exportPanel(player, applyEdits)];
    const results = h(
      "div",
      { class: "stack" },
      this.#results.element,
      kernelTable(player, signal, applyEdits),
    );
    const lead =
      "Open a snapshot from your own code to measure its errors with any kernel, relax it, or evolve it. ";
    root.append(
      viewHead("Inspect a snapshot", lead, "Nothing is uploaded."),
      h("div", { class: "split" }, h("div", { class: "stack files-controls" }, ...panels), results),
    );
    this.#inTurn(() => this.#resume());
  }

  enter(leaving: AbortSignal): void {
    this.#results.enter(leaving);
    acceptDrops(leaving, (files) => this.#inTurn(() => this.#take(files)));
  }

  #inTurn(task: () => unknown): void {
    this.#turns.take(task).catch((error) => this.#results.playerView.complain("Not opened.", error));
  }

  get #work(): Work {
    const [open, { player }] = [this.#open, this.#results];
    const time = this.#resumingTo ?? (open && player.time > open.startTime ? player.time : undefined);
    return {
      open: this.#fileless ?? (open ? { ...keepRequest(open), time, until: player.until } : FIRST_WORK.open),
      waiting: this.#waiting && keepRequest(this.#waiting),
      typed: { target: this.#settings.target.value, box: this.#file.box.value },
    };
  }

  #keep(): void {
    if (this.#signal.aborted || this.#isRestoring || !this.#open || keep(WORK_KEY, this.#work)) return;
    this.#file.storageNotice.show("warning", "Not kept.", "The browser’s storage is full or turned off.");
  }

  #resume(): Promise<Work> {
    return this.#swap({ ...FIRST_WORK, ...recall<Work>(WORK_KEY) });
  }

  /** Restores stored work, and returns what the view held before. */
  async #swap({ open, waiting, typed }: Work): Promise<Work> {
    const before = this.#work;
    // Nothing is stored while this runs, since the view holds only a part of the work until it finishes.
    this.#isRestoring = true;
    try {
      this.#waiting = this.#fileless = undefined;
      [this.#settings.target.value, this.#file.box.value] = [typed.target, typed.box];
      const request = await reopenRequest(open);
      if (!request || !(await this.#try(request, open))) {
        const example = await reopenRequest(FIRST_WORK.open);
        if (example) await this.#load(example, { isStandIn: request !== undefined });
        if (open.file) this.#fileless = open;
      }
      const unanswered = waiting && (await reopenRequest(waiting));
      if (unanswered) await this.#try(unanswered);
      else if (!open.file) this.#fileless = waiting;
      const missing = request ? !unanswered && waiting?.file : open.file;
      if (missing) this.#askAgainFor(missing);
    } finally {
      this.#isRestoring = false;
    }
    this.#keep();
    return before;
  }

  #askAgainFor(file: KeptFile): void {
    const text = `${whyNotKept(file)} Drop it again to go on.`;
    const forget = this.#fileless ? [button("Forget it", () => this.#close())] : [];
    this.#file.storageNotice.show("warning", "Not kept.", text, ...forget);
  }

  #close(): void {
    this.#inTurn(async () => this.#undo.record("closing the file", await this.#swap(FIRST_WORK)));
  }

  async #take(files: File[]): Promise<void> {
    const sorted = await sortFiles(files).catch((error) =>
      showRefusal(this.#file.notice, "Not opened.", error),
    );
    if (!sorted) return;
    const { file, param = this.#earlyParam } = sorted;
    if (!file) return this.#takeParam(param);
    const fileless = this.#fileless;
    const isAwaited = fileless?.file?.name === file.name && fileless.file.size === file.size;
    const known = isAwaited ? await reopenRequest(fileless, file) : undefined;
    const source = { ...known?.source, file, param: param ?? known?.source.param };
    this.#earlyParam = undefined;
    await this.#try({ settings: {}, relax: false, ...known, source }, known && fileless);
  }

  /** A `.param` alone belongs to the snapshot that is waiting for one, or else to the next. */
  async #takeParam(param: File | undefined): Promise<void> {
    const withParam = ({ source }: Request) =>
      this.#try({ source: { ...source, param }, settings: {}, relax: false });
    if (this.#waiting) return void (await withParam(this.#waiting));
    this.#earlyParam = param;
    const useNow = (): void =>
      this.#inTurn(() => {
        this.#earlyParam = undefined;
        return this.#open && withParam(this.#open);
      });
    const actions = this.#open?.source.isExample ? [] : [button("Use it for the open file", useNow)];
    this.#file.notice.show("info", `${param?.name} is ready.`, "Now drop its snapshot.", ...actions);
  }

  async #answer(settings: Request["settings"]): Promise<void> {
    const waiting = this.#waiting;
    if (waiting) await this.#try({ ...waiting, settings: { ...waiting.settings, ...settings } });
  }

  async #mapColumn(file: File, choice: ColumnChoice): Promise<void> {
    const request = [this.#waiting, this.#open].find((request) => request?.source.file === file);
    if (!request) return;
    const source = { ...request.source, columns: withChoice(request.source.columns, choice) };
    await this.#try({ source, settings: request.settings, relax: false });
  }

  /**
   * Opens a file. If it is refused, shows why and asks for what is missing. `run` is the stored run to restore, if any.
   */
  async #try(request: Request, run?: KeptRun): Promise<boolean> {
    const { source } = request;
    const isOpen = source.file === this.#open?.source.file;
    const before = this.#work;
    if (source.file === this.#waiting?.source.file) before.waiting = undefined;
    const opening = isOpen ? undefined : `opening ${source.file.name}`;
    try {
      await this.#load(request, { run });
      if (!isOpen && !run) this.#settings.target.value = "";
      if (!run) this.#noteReplaced(before, opening);
      return true;
    } catch (error) {
      if (isEngineFailure(error)) throw error;
      if (canAnswer(request, error)) {
        if (opening && before.waiting?.columns) this.#undo.record(opening, before);
        this.#waiting = request;
        await this.#file.ask(request, error, isOpen);
      } else {
        showRefusal(this.#file.notice, isOpen ? "Not changed." : `${source.file.name} is not open.`, error);
      }
      return false;
    } finally {
      this.#keep();
    }
  }

  /**
   * Records an undo step if work was lost. Opening another file loses the old file and its settings, and any other
   * change loses only a relaxation or a run.
   */
  #noteReplaced(before: Work, opening?: string): void {
    const { file, relax, time } = before.open;
    if (this.#isRestoring || JSON.stringify(before.open) === JSON.stringify(this.#work.open)) return;
    if ((opening && (file || before.waiting?.columns)) || relax || time !== undefined)
      this.#undo.record(opening ?? "starting again from the file", before);
  }

  /** Opens the same file afresh. */
  async #change(changes: Settings, relax: boolean): Promise<boolean> {
    const [open, before] = [this.#open, this.#work];
    if (!open) return false;
    try {
      const settings = { ...open.settings, ...changes };
      await this.#load({ source: open.source, settings, relax }, { isStandIn: this.#waiting !== undefined });
      this.#noteReplaced(before);
      return true;
    } catch (error) {
      if (isEngineFailure(error)) this.#results.playerView.complain("", error);
      else showRefusal(this.#settings.notice, "Not changed.", error);
      return false;
    }
  }

  /**
   * Opens a file. If the engine refuses it or its settings, this rejects and the previous file stays open. With
   * `isStandIn`, the File panel goes on asking about another file meanwhile.
   */
  async #load(
    request: Request,
    { run, isStandIn }: { run?: KeptRun | undefined; isStandIn?: boolean },
  ): Promise<void> {
    const { player } = this.#results;
    const { source, settings, relax } = request;
    const accepted = (): void => {
      if (run || source.file !== this.#open?.source.file) {
        player.until = run?.until;
        this.#settings.forgetDrafts();
      }
      this.#open = { ...request, startTime: player.time };
      this.#resumingTo = run?.time;
      if (!isStandIn) this.#waiting = undefined;
      if (!source.isExample) this.#fileless = undefined;
      this.#arrange();
      if (run?.time !== undefined) player.scrub(run.time);
      else if (relax) player.play();
      else player.pause();
      this.#keep();
    };
    this.#signal.throwIfAborted();
    await player.load([settings], accepted, (engine, config) =>
      startFile(engine, source.file, { ...config, param: source.param, columns: source.columns, relax }),
    );
    const report = await player.runs[0]?.sim.report();
    if (!report) return;
    this.#settings.show(player, report);
    this.#file.describe(source, { ...report, time: this.#open?.startTime ?? report.time });
    if (!isStandIn) this.#file.showReading(source, report);
    if (!this.#fileless) this.#file.storageNotice.clear();
    this.#keep();
    if (!source.isExample) void this.#warnUnlessSaved(source.file);
  }

  async #warnUnlessSaved(file: File): Promise<void> {
    if ((await snapshotFiles.isSaved(file)) || file !== this.#open?.source.file) return;
    const advice = "After a reload, drop it again: your columns and settings are kept.";
    this.#file.storageNotice.show("info", "Not kept.", `${whyNotKept(file)} ${advice}`);
  }

  #arrange(): void {
    const plots = this.#moving ? ["density", "velocity", "pressure"] : ["density", "pressure"];
    this.#results.arrange(TRANSPORT_CONTROLS, this.#open?.relax ? ["density", "glass"] : plots);
  }

  #stopAt(text: string): void {
    const { player } = this.#results;
    const time = text.trim() === "" ? Number.NaN : Number(text);
    if (time > player.time && time < Infinity) {
      player.until = time;
      player.refresh();
      this.#settings.showEndTime(player);
      this.#settings.notice.clear();
      this.#keep();
    } else {
      this.#settings.notice.show(
        "error",
        "Not changed.",
        `Give a time after the present t = ${player.time}.`,
      );
    }
  }
}

export const mount = keptView("inspect", (root, context) => new InspectView(root, context));
