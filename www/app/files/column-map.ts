import "./files.css";
import type { ColumnReading } from "../../api/index.ts";
import { fill, formatNumber, h, select } from "../../ui/index.ts";

type Meanings = readonly (readonly [meaning: string, words: string])[];
/** The user's word on each column in turn; null leaves it to its name. */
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
  ...[0, 1, 2, 3].map((kind) => [`type:${kind}`, `kind; ${kind} is gas`] as const),
  ["gas", "true for gas"],
  ["notgas", "true for not gas"],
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

/** Shows how each column of a file is read, and lets the user say otherwise if it is text. */
export class ColumnMap {
  readonly element: HTMLElement = h("div", { class: "files-columns", hidden: true });
  readonly #meanings: Meanings;

  constructor(meanings: Meanings) {
    this.#meanings = meanings;
  }

  show(columns: ColumnReading[], choices: Choices | undefined, onChange: (choices: Choices) => void): void {
    const focused = this.element.querySelector<HTMLSelectElement>("select:focus")?.name;
    const rows = columns.map((column, at) => {
      const choose = (meaning: string): void =>
        onChange(columns.map((_, other) => (other === at ? meaning : (choices?.[other] ?? null))));
      const isText = columns.some(({ example }) => example !== "");
      return this.#row(column, at, isText ? this.#control(column, at, choices?.[at], choose) : undefined);
    });
    const ignored = rows.filter((_, at) => columns[at]?.meaning === "-" && !choices?.[at]);
    // Where little has been recognised, it is the ignored columns that need the user.
    const folded = ignored.length > MOST_IGNORED && rows.length - ignored.length > 1 ? ignored : [];
    fill(
      this.element,
      h("div", { class: "files-columns-head" }, h("span", {}, "Column"), h("span", {}, "Read as")),
      ...rows.filter((row) => !folded.includes(row)),
      folded.length > 0 && h("details", {}, h("summary", {}, `${folded.length} ignored columns`), ...folded),
    );
    this.element.hidden = columns.length === 0;
    if (focused) this.element.querySelector<HTMLElement>(`[name=${focused}]`)?.focus({ preventScroll: true });
  }

  #control(
    column: ColumnReading,
    at: number,
    choice: string | null | undefined,
    choose: (meaning: string) => void,
  ): HTMLSelectElement {
    const value = choice ?? column.meaning;
    const offered: Meanings = [["-", "ignored"], ...this.#meanings];
    const isUnsure = /\?$|^log\(/.test(value);
    const own: Meanings = offered.some(([meaning]) => meaning === value)
      ? []
      : [[value, isUnsure ? "choose…" : value]];
    const control = select([...own, ...offered], value, choose);
    control.name = `column-${at + 1}`;
    control.ariaLabel = `Read ${column.name || `column ${at + 1}`} as`;
    control.ariaInvalid = isUnsure ? "true" : null;
    return control;
  }

  #row(column: ColumnReading, at: number, control: HTMLElement | undefined): HTMLElement {
    const unused = column.meaning !== "-" && !column.used;
    const isLong = column.example.length > LONGEST_EXAMPLE && Number.isFinite(Number(column.example));
    const example = isLong ? formatNumber(Number(column.example), 5) : column.example;
    const remarks = [example, unused && "not used"].filter(Boolean).join(" · ");
    const name = h(
      "span",
      { class: column.name ? "files-column-name" : "muted" },
      column.name || `no. ${at + 1}`,
    );
    return h(
      "div",
      { class: "files-column" },
      h("span", {}, name, remarks && h("span", { class: "muted" }, remarks)),
      control ?? h("span", { class: !column.used && "muted" }, column.reading),
    );
  }
}
