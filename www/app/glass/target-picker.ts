import "./glass.css";
import { describeColumns, readText } from "../../api/files.ts";
import type { ColumnReading, GlassTarget } from "../../api/index.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { checkbox, field, fill, h, Notice, segmented, select } from "../../ui/index.ts";
import { type Choices, ColumnMap, TABLE_MEANINGS } from "../files/column-map.ts";
import { complain } from "../files/complaint.ts";
import { dropzone } from "../files/drop.ts";
import { boxFor, examplePicture, loadPicture, shadesOf } from "./picture.ts";

const KINDS = [
  ["preset", "Preset"],
  ["formula", "Formula"],
  ["table", "Table"],
  ["picture", "Picture"],
] as const;
const PRESETS = [
  ["uniform", "Uniform"],
  ["slab", "Slab: a dense layer"],
  ["sphere", "Sphere: a dense cloud"],
] as const;
const DIRECTIONS = [["", "As its header says"], "x", "y", "z", ["r", "The radius r"]] as const;

const EXAMPLE_FORMULA = "1 + 5 * exp(-((r - 0.28) / 0.1)^2)";
const EXAMPLE_TABLE = "x, density\n-0.5, 1\n-0.3, 1\n0.1, 5\n0.25, 5\n0.5, 1\n";
/** A longer table is used as it is, but would make the text box crawl. */
const MAX_EDITABLE = 200_000;

/** Gives how a table's columns were read, and rejects if the engine refuses the target. */
type OnPick = (target: GlassTarget, box?: number[]) => Promise<ColumnReading[] | undefined>;
type Kind = (typeof KINDS)[number][0];

/** Chooses a target density in any of four ways. */
export class TargetPicker {
  readonly element: HTMLElement;
  readonly notice = new Notice();
  readonly #onPick: OnPick;
  readonly #kinds: HTMLFieldSetElement;
  readonly #editors: Record<Kind, HTMLElement>;
  readonly #preset = select(PRESETS, "uniform", () => this.#pick());
  readonly #formula = this.#textBox("formula", 3, EXAMPLE_FORMULA);
  readonly #table = this.#textBox("table", 7, EXAMPLE_TABLE);
  readonly #along = select(DIRECTIONS, "", () => this.#pick());
  readonly #preview = h("div", { class: "glass-preview" });
  readonly #columns = new ColumnMap(TABLE_MEANINGS);
  #choices: Choices | undefined;
  #kind: Kind = "preset";
  #longTable = "";
  #picture = examplePicture();
  #darkIsDense = true;

  /** `initial` is a preset's name or a formula. */
  constructor(initial: string, onPick: OnPick) {
    this.#onPick = onPick;
    const isPreset = PRESETS.some(([name]) => name === initial);
    (isPreset ? this.#preset : this.#formula).value = initial;
    this.#formula.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      this.#pick();
    });
    // Choices were made for the old text, and the list shows how the new one is read.
    this.#table.addEventListener("input", () => {
      this.#choices = undefined;
    });
    const help = (text: string): HTMLElement => h("p", { class: "muted small" }, text);
    const editor = (...children: HTMLElement[]): HTMLElement =>
      h("div", { class: "glass-editor" }, ...children);
    const take = ([file]: File[]): void => void (file && this.take(file));
    const invert = checkbox("Dark is dense", true, (checked) => {
      this.#darkIsDense = checked;
      this.#pick();
    });
    this.#editors = {
      preset: editor(field("Shape", this.#preset)),
      formula: editor(
        field("Density at x, y, z or radius r", this.#formula),
        help(
          "Enter applies it. Use + − * / ^, comparisons, pi, exp, sqrt, sin, tanh, abs, min, max and if(a < b, c, d).",
        ),
      ),
      table: editor(
        field("Place and density, a row each", this.#table),
        this.#columns.element,
        field("Runs along", this.#along),
        dropzone("Or drop a table here", "Choose a table", take),
      ),
      picture: editor(this.#preview, invert, dropzone("Drop any picture here", "Choose a picture", take)),
    };
    this.#kinds = segmented("Kind of target", KINDS, "preset", (kind) => {
      this.#showKind(kind);
      this.#pick();
    });
    this.element = editor(this.#kinds, ...Object.values(this.#editors), this.notice.element);
    this.#showKind(isPreset ? "preset" : "formula");
  }

  get target(): GlassTarget {
    if (this.#kind === "picture") return shadesOf(this.#picture, this.#darkIsDense);
    if (this.#kind !== "table") return (this.#kind === "preset" ? this.#preset : this.#formula).value;
    const along = (this.#along.value || undefined) as "x";
    return { table: this.#table.value || this.#longTable, along, columns: this.#choices };
  }

  /** The box that suits a picture. */
  get box(): number[] | undefined {
    return this.#kind === "picture" ? boxFor(this.#picture) : undefined;
  }

  /** Uses a file as a picture or as a table. */
  async take(file: File): Promise<void> {
    try {
      if (file.type.startsWith("image/")) {
        this.#picture = await loadPicture(file);
        this.#showKind("picture");
      } else {
        const text = await readText(await sharedEngine(), file);
        this.#longTable = text.length > MAX_EDITABLE ? text : "";
        this.#table.value = this.#longTable ? "" : text;
        this.#table.placeholder = this.#longTable ? `${file.name}: too long to edit here` : "";
        this.#choices = undefined;
        this.#showKind("table");
      }
      this.#pick();
    } catch (error) {
      complain(this.notice, `${file.name} was not used.`, error);
    }
  }

  #textBox(name: string, rows: number, text: string): HTMLTextAreaElement {
    return h(
      "textarea",
      { name, rows, spellcheck: "false", autocapitalize: "off", onchange: () => this.#pick() },
      text,
    );
  }

  #showKind(kind: Kind): void {
    this.#kind = kind;
    // A refusal goes above the columns that can answer it.
    if (kind === "table") this.#columns.element.before(this.notice.element);
    else this.element.append(this.notice.element);
    for (const radio of this.#kinds.querySelectorAll("input")) radio.checked = radio.value === kind;
    for (const [name, editor] of Object.entries(this.#editors)) editor.hidden = name !== kind;
    Object.assign(this.#picture, { role: "img", ariaLabel: "The picture that gives the target" });
    fill(this.#preview, this.#picture);
  }

  #pick(): void {
    const typed = this.#kind === "table" ? this.#table : this.#formula;
    const { target } = this;
    typed.ariaInvalid = null;
    this.notice.clear();
    const refuse = async (error: unknown): Promise<ColumnReading[] | undefined> => {
      complain(this.notice, "Not used.", error);
      typed.ariaInvalid = this.notice.element.hidden ? null : "true";
      if (!(target instanceof Object && "table" in target)) return undefined;
      return describeColumns(await sharedEngine(), target.table, { columns: target.columns, table: true });
    };
    this.#onPick(target, this.box)
      .catch(refuse)
      .catch(() => [])
      .then(
        (columns) => columns && this.#columns.show(columns, this.#choices, (choices) => this.#map(choices)),
      );
  }

  #map(choices: Choices): void {
    this.#choices = choices;
    this.#pick();
  }
}
