import { type ErrorCode, GlassboxError } from "../../api/error.ts";
import { describeColumns } from "../../api/files.ts";
import type { ColumnReading, Report } from "../../api/index.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { button, field, fill, formatCount, formatNumber, h, Notice, panel } from "../../ui/index.ts";
import { type ColumnChoice, ColumnMap, SNAPSHOT_MEANINGS } from "../files/column-map.ts";
import { dropzone } from "../files/drop.ts";
import { showRefusal } from "../files/refusal.ts";
import type { Source } from "./source.ts";
import { textInput } from "./text-input.ts";
import type { Request } from "./work.ts";

export interface FilePanelHost {
  open(files: File[]): void;
  close(): void;
  giveBox(box: string): void;
  openAsCloud(): void;
  /** The user has said what a column of `file` holds. */
  mapColumn(file: File, choice: ColumnChoice): void;
}

const PROMPT = "Drop a snapshot here: HDF5, text, tipsy with its .param file, or a checkpoint";

const codeOf = (error: unknown): ErrorCode | undefined =>
  error instanceof GlassboxError ? error.code : undefined;

/** Whether to show the field for the box. If the user has typed a box, that may be the cause of any error. */
function asksForBox({ settings }: Request, error: unknown): boolean {
  const isAboutBox = error instanceof GlassboxError && error.key === "box";
  return isAboutBox || codeOf(error) === "box-needed" || settings.box !== undefined;
}

/** Whether the panel has a control with which the user can correct this error. */
export function canAnswer(request: Request, error: unknown): boolean {
  return (
    asksForBox(request, error) || codeOf(error) === "columns-needed" || request.source.columns !== undefined
  );
}

/** Takes files, asks for what they leave unsaid, and tells how the open one was read. */
export class FilePanel {
  readonly element: HTMLElement;
  readonly notice = new Notice();
  readonly storageNotice = new Notice();
  readonly box: HTMLInputElement;
  readonly #facts = h("div", { class: "inspect-facts" });
  readonly #close: HTMLElement;
  readonly #notes = h("ul", { class: "files-notes", hidden: true });
  readonly #columns: ColumnMap;
  readonly #boxRow: HTMLElement;
  /** The file whose columns are listed. */
  #listed: File | undefined;

  constructor(host: FilePanelHost, undo: HTMLElement) {
    this.box = textInput("missing-box", "1, 1, 2", (box) => host.giveBox(box));
    this.#boxRow = h(
      "div",
      { class: "inspect-action", hidden: true },
      field("Type the sides of the box (two in 2D), or drop the .param file", this.box),
      button("Open", () => host.giveBox(this.box.value)),
      button("Open it as an isolated cloud", host.openAsCloud),
    );
    this.#close = button("Close the file", host.close, { kind: "quiet", icon: "close", iconOnly: true });
    this.#close.hidden = true;
    this.#columns = new ColumnMap(SNAPSHOT_MEANINGS, (choice) => {
      if (this.#listed) host.mapColumn(this.#listed, choice);
    });
    this.element = panel(
      "File",
      dropzone(PROMPT, "Choose files", host.open),
      h("div", { class: "inspect-file" }, this.#facts, this.#close),
      undo,
      this.storageNotice.element,
      this.notice.element,
      this.#boxRow,
      this.#columns.element,
      this.#notes,
    );
  }

  /** Names the open file. */
  describe(source: Source, { file, particles, time, config }: Report): void {
    const param = source.param && h("span", { class: "muted small" }, ` + ${source.param.name}`);
    const contents = `${formatCount(particles)} particles at t = ${formatNumber(time)}`;
    fill(
      this.#facts,
      h("p", { class: "files-name" }, source.file.name, param),
      h("p", { class: "muted small" }, `${contents}, in ${config.dimensions}D; ${file?.format}`),
    );
    this.#close.hidden = source.isExample === true;
  }

  /** Shows how the open file was read, and clears any question about another file. */
  showReading(source: Source, { file, columns }: Report): void {
    this.notice.clear();
    this.#boxRow.hidden = true;
    fill(this.#notes, ...(file?.notes ?? []).map((note) => h("li", {}, note)));
    this.#notes.hidden = !file?.notes.length;
    this.#list(source, columns ?? []);
  }

  /** Shows an error, with the controls that can correct it. */
  async ask(request: Request, error: unknown, isOpen: boolean): Promise<void> {
    const { source } = request;
    const isNew = source.file !== this.#listed;
    const options = { columns: source.columns };
    const columns = await describeColumns(await sharedEngine(), source.file, options).catch(() => undefined);
    showRefusal(this.notice, isOpen ? "Not changed yet." : `${source.file.name} is not open yet.`, error);
    this.#boxRow.hidden = !asksForBox(request, error);
    this.#notes.hidden = true;
    if (columns || isNew) this.#list(source, columns ?? []);
    if (!isNew || this.#boxRow.hidden) return;
    this.box.focus();
    this.box.select();
  }

  #list({ file, columns: choices }: Source, columns: ColumnReading[]): void {
    this.#listed = file;
    this.#columns.show(columns, choices, `Column of ${file.name}`);
  }
}
