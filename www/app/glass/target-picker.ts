import "./glass.css";
import type { ColumnReading } from "../../api/index.ts";
import { checkbox, field, fill, h, Notice, segmented, select } from "../../ui/index.ts";
import { ColumnMap, TABLE_MEANINGS, withChoice } from "../files/column-map.ts";
import { dropzone } from "../files/drop.ts";
import { showRefusal } from "../files/refusal.ts";
import { FIRST_DRAFT, PRESETS, pictureOf, type TargetDraft } from "./target.ts";

const KINDS = [
  ["preset", "Preset"],
  ["formula", "Formula"],
  ["table", "Table"],
  ["picture", "Picture"],
] as const;
const DIRECTIONS = [["", "As its header says"], "x", "y", "z", ["r", "The radius r"]] as const;
const FORMULA_HELP =
  "Press Enter to apply the formula. You can use + − * / ^, comparisons, pi, exp, sqrt, sin, tanh, abs, min, max and if(a < b, c, d).";

export interface PickerHost {
  /** The draft has changed, if only by a letter. */
  changed(): void;
  /** The user wants a glass of this draft. */
  apply(draft: TargetDraft): void;
  open(file: File): void;
}

const firstLine = (text: string): string | undefined => text.split(/[\r\n]/, 1)[0];

/** Chooses a target density in any of four ways. */
export class TargetPicker {
  readonly element: HTMLElement;
  readonly notice = new Notice();
  readonly #host: PickerHost;
  readonly #kinds = segmented("Kind of target", KINDS, "preset", (kind) => this.#choose({ kind }));
  readonly #editors: Record<TargetDraft["kind"], HTMLElement>;
  readonly #preset = select(PRESETS, "uniform", (preset) => this.#choose({ preset }));
  readonly #formula = this.#textBox("formula", 3);
  readonly #table = this.#textBox("table", 7);
  readonly #along = select(DIRECTIONS, "", (along) => this.#choose({ along }));
  readonly #invert = checkbox("Dark is dense", true, (darkIsDense) => this.#choose({ darkIsDense }));
  readonly #preview = h("div", { class: "glass-preview" });
  readonly #columns = new ColumnMap(TABLE_MEANINGS, (choice) =>
    this.#choose({ columns: withChoice(this.#draft.columns, choice) }),
  );
  #draft = FIRST_DRAFT;
  #hasNewText = false;

  constructor(host: PickerHost) {
    this.#host = host;
    this.#formula.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      this.#choose({});
    });
    const editor = (...children: HTMLElement[]): HTMLElement =>
      h("div", { class: "glass-editor" }, ...children);
    const take = ([file]: File[]): void => void (file && host.open(file));
    this.#editors = {
      preset: editor(field("Shape", this.#preset)),
      formula: editor(
        field("Density, as a formula in x, y, z and the radius r", this.#formula),
        h("p", { class: "muted small" }, FORMULA_HELP),
      ),
      table: editor(
        field("A position and its density on each line", this.#table),
        this.#columns.element,
        field("The positions are along", this.#along),
        dropzone("Or drop a table here", "Choose a table", take),
      ),
      picture: editor(
        this.#preview,
        this.#invert,
        dropzone("Drop any picture here", "Choose a picture", take),
      ),
    };
    this.element = editor(this.#kinds, ...Object.values(this.#editors), this.notice.element);
  }

  get draft(): TargetDraft {
    return this.#draft;
  }

  show(draft: TargetDraft): void {
    const { kind, longTable, picture } = draft;
    this.#draft = draft;
    this.#hasNewText = false;
    this.#preset.value = draft.preset;
    this.#formula.value = draft.formula;
    this.#table.value = draft.table;
    this.#table.placeholder = longTable ? `${longTable.name}: too long to edit here` : "";
    this.#along.value = draft.along;
    for (const box of this.#invert.querySelectorAll("input")) box.checked = draft.darkIsDense;
    for (const radio of this.#kinds.querySelectorAll("input")) radio.checked = radio.value === kind;
    for (const [name, editor] of Object.entries(this.#editors)) editor.hidden = name !== kind;
    // An error is shown above the list of columns in which it can be corrected.
    if (kind === "table") this.#columns.element.before(this.notice.element);
    else this.element.append(this.notice.element);
    if (kind !== "picture") return;
    const preview = (canvas?: HTMLCanvasElement): void => {
      const label = { role: "img", ariaLabel: "The picture that gives the target" };
      if (picture === this.#draft.picture) fill(this.#preview, canvas && Object.assign(canvas, label));
    };
    // A picture that is gone is reported when the draft is applied.
    pictureOf(draft).then(preview, () => preview());
  }

  /** Applies what has been typed, if its box has not yet lost the focus. */
  applyTyping(): void {
    if (this.#hasNewText) this.#choose({});
  }

  /** Shows how the table's columns were read. */
  showColumns(columns: ColumnReading[]): void {
    this.#columns.show(columns, this.#draft.columns);
  }

  showAccepted(): void {
    this.#formula.ariaInvalid = this.#table.ariaInvalid = null;
    this.notice.clear();
  }

  showRefused({ kind }: TargetDraft, error: unknown): void {
    this.showAccepted();
    showRefusal(this.notice, "Not used.", error, "target");
    if (kind === "table" || kind === "formula")
      (kind === "table" ? this.#table : this.#formula).ariaInvalid = "true";
  }

  #textBox(name: "formula" | "table", rows: number): HTMLTextAreaElement {
    const box = h("textarea", { name, rows, spellcheck: "false", autocapitalize: "off" });
    const follow = (): void => {
      const before = this.#draft;
      if (box.value === before[name]) return;
      // The user's mapping of the columns was made for the old header, so it is dropped when that changes.
      const isOtherTable = name === "table" && firstLine(box.value) !== firstLine(before.table);
      this.#draft = { ...before, [name]: box.value, ...(isOtherTable && { columns: undefined }) };
      this.#hasNewText = true;
      this.#host.changed();
    };
    box.addEventListener("input", follow);
    box.addEventListener("change", () => {
      follow();
      this.applyTyping();
    });
    return box;
  }

  #choose(changes: Partial<TargetDraft>): void {
    this.show({ ...this.#draft, ...changes });
    this.#host.changed();
    this.#host.apply(this.#draft);
  }
}
