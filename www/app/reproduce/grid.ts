import type { Grid, GridEntry } from "#wasm";
import { button, h, table } from "../../ui/index.ts";
import { ORIGINS, type Origins } from "./record.ts";
import { typeset } from "./subscripts.ts";

/** The address of a cell's live run. */
export type Linker = (cell: string) => string | undefined;

/** More columns than this need the panel's whole width. */
const NARROW_COLUMNS = 4;
/** A number with more characters than this shrinks to fit a narrow table. */
const SHORT_TEXT = 5;

function entryCell(entry: GridEntry, name: string, link: Linker, origins: Origins): HTMLTableCellElement {
  const { cell, text, detail, shade, picture } = entry;
  const content = [
    picture && h("img", { src: `data:image/png;base64,${picture}`, alt: "" }),
    text && h("span", { class: text.length > SHORT_TEXT && "long" }, text),
    detail && h("small", {}, detail),
  ];
  if (!cell) return h("td", {}, ...content);
  const done = Boolean(text || picture);
  const origin = origins.get(cell);
  const whose = origin ? `, ${ORIGINS[origin].words.toLowerCase()}` : "";
  const attributes = {
    href: link(cell),
    title: cell + whose,
    "aria-haspopup": "dialog",
    "data-origin": origin,
    "data-opens": cell,
    "data-cell": cell,
    "data-done": done,
    style: `--hue: var(--series-${shade < 0 ? 1 : 0}); --depth: ${Math.abs(shade).toFixed(2)}`,
  };
  const spoken = h("span", { class: "visually-hidden" }, `${name}${whose}: `);
  return h(
    "td",
    {},
    h("a", attributes, spoken, !done && h("small", { class: "muted" }, "not run"), ...content),
  );
}

function colourKey(): HTMLElement {
  return h(
    "div",
    { class: "reproduce-key muted", "aria-hidden": "true" },
    "half of C2's",
    h("i"),
    "twice C2's",
  );
}

/** A heat map, a table or a sheet of pictures, whose every cell can be opened. */
export function gridFigure(
  grid: Grid,
  link: Linker,
  origins: Origins,
  save: (() => void) | undefined,
): HTMLElement {
  const rows = grid.rows.map(({ label, entries }) => [
    label,
    ...entries.map((entry, column) => entryCell(entry, `${label}, ${grid.head[column + 1]}`, link, origins)),
  ]);
  const columns = grid.head.length - 1;
  const kind = grid.pictures ? "reproduce-sheet" : columns > NARROW_COLUMNS ? "wide" : "";
  const download = save && button("SVG", save, { kind: "quiet" });
  download?.setAttribute("title", "Save this figure");
  return h(
    "figure",
    { class: `plot reproduce-grid ${kind}`, style: `--columns: ${columns}` },
    h("figcaption", {}, h("span", { class: "plot-title" }, typeset(grid.title)), download),
    table(grid.title, grid.head, rows),
    grid.note.includes("change from C2") && colourKey(),
    h("p", { class: "muted small" }, grid.note),
  );
}
