import "./files.css";
import type { ColumnReading } from "../../api/index.ts";
import { fill, formatNumber, h, select } from "../../ui/index.ts";

type Meanings = readonly (readonly [meaning: string, words: string])[];
/** The meaning that the user chose for each column. A null leaves the column to be read by its name. */
export type Choices = (string | null)[];

const DENSITIES: Meanings = [
  ["rho", "density"],
  ["log10(rho)", "log₁₀ of density"],
  ["ln(rho)", "ln of density"],
];

export const SNAPSHOT_MEANINGS: Meanings = [
  ...["x", "y", "z"].map((axis) => [axis, `position ${axis}`] as const),
  ...["x", "y", "z"].map((axis) => [`v${axis}`, `velocity ${axis}`] as const),
  ["m", "mass"],
  ["log10(m)", "log₁₀ of mass"],
  ["u", "thermal energy"],
  ["log10(u)", "log₁₀ of energy"],
  ["P", "pressure"],
  ["log10(P)", "log₁₀ of pressure"],
  ["T", "temperature"],
  ...DENSITIES,
  ["h", "smoothing length"],
  ["type", "kind of particle"],
  ...[0, 1, 2, 3].map((kind) => [`type:${kind}`, `kind (${kind} is gas)`] as const),
  ["gas", "flag: is gas"],
  ["notgas", "flag: is not gas"],
];

export const TABLE_MEANINGS: Meanings = [
  ...["x", "y", "z"].map((axis) => [axis, `position ${axis}`] as const),
  ["r", "radius"],
  ["log10(r)", "log₁₀ of radius"],
  ...DENSITIES,
];

/** With more ignored columns than this, they are folded away. */
const MOST_IGNORED = 3;
/** A number with more characters than this would wrap, so it is rounded. */
const LONGEST_EXAMPLE = 12;

/** `count` is the number of columns. */
export interface ColumnChoice {
  at: number;
  count: number;
  meaning: string;
}

type OnChoice = (choice: ColumnChoice) => void;

export function withChoice(choices: Choices | undefined, { at, count, meaning }: ColumnChoice): Choices {
  return Array.from({ length: count }, (_, other) => (other === at ? meaning : (choices?.[other] ?? null)));
}

interface Row {
  element: HTMLElement;
  update(column: ColumnReading, choice: string | null | undefined): void;
}

function remarksOn({ example, meaning, used }: ColumnReading): string {
  const isLong = example.length > LONGEST_EXAMPLE && Number.isFinite(Number(example));
  const shown = isLong ? formatNumber(Number(example), 5) : example;
  return [shown, meaning !== "-" && !used && "not used"].filter(Boolean).join(" · ");
}

/** Shows how each column of a file is read, and lets the user say otherwise if it is text. */
export class ColumnMap {
  readonly element: HTMLElement = h("div", { class: "files-columns", hidden: true });
  readonly #meanings: Meanings;
  readonly #onChoice: OnChoice;
  #rows: Row[] = [];
  #layout = "";

  constructor(meanings: Meanings, onChoice: OnChoice) {
    this.#meanings = [["-", "ignored"], ...meanings];
    this.#onChoice = onChoice;
  }

  /** The same columns keep their rows, so that nothing folds, moves or loses the focus while they are being mapped. */
  show(columns: ColumnReading[], choices: Choices | undefined, heading = "Column"): void {
    const isText = columns.some(({ example }) => example !== "");
    const layout = JSON.stringify([heading, isText, columns.map(({ name }) => name)]);
    if (layout !== this.#layout) this.#layOut(columns, choices, isText, heading);
    this.#layout = layout;
    for (const [at, column] of columns.entries()) this.#rows[at]?.update(column, choices?.[at]);
    this.element.hidden = columns.length === 0;
  }

  #layOut(columns: ColumnReading[], choices: Choices | undefined, isText: boolean, heading: string): void {
    this.#rows = columns.map(({ name }, at) => this.#row(name, at, isText));
    const rows = this.#rows.map(({ element }) => element);
    const ignored = rows.filter((_, at) => columns[at]?.meaning === "-" && !choices?.[at]);
    // If few columns were recognised, the ignored ones stay visible, since the user has to map them.
    const folded = ignored.length > MOST_IGNORED && rows.length - ignored.length > 1 ? ignored : [];
    fill(
      this.element,
      h("div", { class: "files-columns-head" }, h("span", {}, heading), h("span", {}, "Read as")),
      ...rows.filter((row) => !folded.includes(row)),
      folded.length > 0 && h("details", {}, h("summary", {}, `${folded.length} more columns`), ...folded),
    );
  }

  #row(name: string, at: number, isText: boolean): Row {
    const title = h("span", { class: name ? "files-column-name" : "muted" }, name || `column ${at + 1}`);
    const [remarks, reading] = [h("span", { class: "muted" }), h("span")];
    const menu = select(this.#meanings, "-", (meaning) =>
      this.#onChoice({ at, count: this.#rows.length, meaning }),
    );
    menu.name = `column-${at + 1}`;
    menu.ariaLabel = `Read ${name || `column ${at + 1}`} as`;
    /** The menu's entry for a meaning that it does not list, or for a column that the engine found ambiguous. */
    const unlisted = h("option");
    return {
      element: h("div", { class: "files-column" }, h("span", {}, title, remarks), isText ? menu : reading),
      update: (column, choice) => {
        const value = choice ?? column.meaning;
        const isUnsure = /\?$|^log\(/.test(value);
        remarks.textContent = remarksOn(column);
        reading.textContent = column.reading;
        reading.className = column.used ? "" : "muted";
        Object.assign(unlisted, { value, text: isUnsure ? "choose…" : value });
        if (this.#meanings.some(([meaning]) => meaning === value)) unlisted.remove();
        else menu.prepend(unlisted);
        menu.value = value;
        menu.ariaInvalid = isUnsure ? "true" : null;
      },
    };
  }
}
