import { messageOf } from "../../api/error.ts";
import { describeColumns } from "../../api/files.ts";
import type { Report } from "../../api/index.ts";
import type { Settings } from "../../player/config-text.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { button, field, fill, formatCount, formatNumber, h, Notice, panel } from "../../ui/index.ts";
import { ColumnMap, SNAPSHOT_MEANINGS } from "../files/column-map.ts";
import { complain } from "../files/complaint.ts";
import { acceptDrops, dropzone } from "../files/drop.ts";
import { type Source, sortFiles } from "./source.ts";
import { textInput } from "./text-input.ts";

type Open = (source: Source, settings: Settings) => Promise<void>;

/** Takes files, asks for what they leave unsaid, and tells how the open one was read. */
export class FilePanel {
  readonly element: HTMLElement;
  readonly #open: Open;
  readonly #notice = new Notice();
  readonly #facts = h("div", { class: "inspect-facts" });
  readonly #notes = h("ul", { class: "files-notes" });
  readonly #columns = new ColumnMap(SNAPSHOT_MEANINGS);
  readonly #missingBox = field(
    "Drop its .param, or type the box’s sides (two for 2D)",
    textInput("missing-box", "1, 1, 2", (box) => {
      if (this.#waiting.file) void this.#try(this.#waiting as Source, { box });
    }),
  );
  #source: Source | undefined;
  /** A snapshot that still needs its box or its columns, or a `.param` that came first. */
  #waiting: Partial<Source> = {};

  /** `open` rejects if the engine refuses the file. */
  constructor(signal: AbortSignal, open: Open) {
    this.#open = open;
    const take = (files: File[]): void => void this.#take(files);
    acceptDrops(signal, take);
    const prompt = "Drop an HDF5 or text snapshot, a tipsy one with its .param, or a checkpoint";
    this.#missingBox.hidden = true;
    this.element = panel(
      "File",
      dropzone(prompt, "Choose files", take),
      this.#notice.element,
      this.#missingBox,
      this.#facts,
      this.#notes,
    );
  }

  /** Whether the user has brought a snapshot, even one that did not open. */
  get isUsed(): boolean {
    return Boolean(this.#source ?? this.#waiting.file);
  }

  describe(source: Source, settings: Settings, { file, columns, particles, time, config }: Report): void {
    this.#source = source;
    const param = source.param && h("span", { class: "muted small" }, ` + ${source.param.name}`);
    const contents = `${formatCount(particles)} particles at t = ${formatNumber(time)}`;
    fill(
      this.#facts,
      h("p", { class: "files-name" }, source.file.name, param),
      h("p", { class: "muted small" }, `${contents}, in ${config.dimensions}D; ${file?.format}`),
    );
    fill(this.#notes, ...(file?.notes ?? []).map((note) => h("li", {}, note)));
    this.#notes.hidden = !file?.notes.length;
    this.#facts.after(this.#columns.element);
    this.#columns.show(columns ?? [], source.columns, (columns) =>
      this.#try({ ...source, columns }, settings),
    );
  }

  async #take(files: File[]): Promise<void> {
    try {
      const { file, param } = await sortFiles(files);
      // A .param alone belongs to the snapshot that is waiting for one, or else to the next.
      if (file) return await this.#try({ file, param: param ?? this.#earlyParam }, {});
      if (this.#waiting.file) return await this.#try({ ...(this.#waiting as Source), param }, {});
      this.#waiting = { param };
      const open = this.#source;
      const apply = open ? [button("Use it for the open file", () => this.#try({ ...open, param }, {}))] : [];
      this.#notice.show("info", `${param?.name} is ready.`, "Now drop its snapshot.", ...apply);
    } catch (error) {
      complain(this.#notice, "Not opened.", error);
    }
  }

  get #earlyParam(): File | undefined {
    return this.#waiting.file ? undefined : this.#waiting.param;
  }

  async #try(source: Source, settings: Settings): Promise<void> {
    this.#waiting = source;
    try {
      await this.#open(source, settings);
      this.#waiting = {};
      this.#missingBox.hidden = true;
      this.#notice.clear();
    } catch (error) {
      await this.#ask(source, settings, error);
    }
  }

  /** Shows a refusal, with the controls that can answer it. */
  async #ask(source: Source, settings: Settings, error: unknown): Promise<void> {
    const needsBox = /\bbox\b/.test(messageOf(error));
    const needsColumns = source.columns !== undefined || messageOf(error).includes('option "columns"');
    const isOpen = source.file === this.#source?.file;
    const title = `${source.file.name} is not open${needsBox || needsColumns ? " yet" : ""}.`;
    this.#missingBox.hidden = !needsBox;
    complain(this.#notice, isOpen ? "Not changed yet." : title, error);
    if (needsBox) this.#missingBox.control?.focus();
    if (!needsColumns) return;
    const options = { columns: source.columns };
    const columns = await describeColumns(await sharedEngine(), source.file, options).catch(() => []);
    if (this.#waiting !== source) return;
    if (!isOpen) this.#missingBox.after(this.#columns.element);
    this.#columns.show(columns, source.columns, (columns) => this.#try({ ...source, columns }, settings));
  }
}
