import type { Grid, GridEntry } from "#wasm";
import { button, h, table } from "../../ui/index.ts";

/** The address of a cell's live run. */
export type Linker = (cell: string) => string | undefined;

/** More columns than this need the panel's whole width. */
const NARROW_COLUMNS = 5;

function entryCell(entry: GridEntry, name: string, link: Linker): HTMLTableCellElement {
  const { cell, text, detail, shade, picture } = entry;
  const content = [
    picture && h("img", { src: `data:image/png;base64,${picture}`, alt: "" }),
    text && h("span", {}, text),
    detail && h("small", {}, detail),
  ];
  if (!cell) return h("td", {}, ...content);
  const state = [text, detail].filter(Boolean).join(", ") || (picture ? "density" : "not run yet");
  const attributes = {
    href: link(cell),
    title: `Open ${cell} as a live run`,
    "aria-label": `${name}: ${state}. Open as a live run`,
    "data-cell": cell,
    "data-done": Boolean(text || picture),
    style: `--hue: var(--series-${shade < 0 ? 1 : 0}); --depth: ${Math.abs(shade).toFixed(2)}`,
  };
  return h("td", {}, h("a", attributes, ...content));
}

/** A heat map, a table or a sheet of pictures, whose every cell opens as a live run. */
export function gridFigure(grid: Grid, link: Linker, save: (() => void) | undefined): HTMLElement {
  const rows = grid.rows.map(({ label, entries }) => [
    label,
    ...entries.map((entry, column) => entryCell(entry, `${label}, ${grid.head[column + 1]}`, link)),
  ]);
  const kind = grid.pictures ? "wide pictures" : grid.head.length > NARROW_COLUMNS + 1 ? "wide" : "";
  const download = save && button("SVG", save, { kind: "quiet" });
  download?.setAttribute("title", "Save this figure");
  return h(
    "figure",
    { class: `plot reproduce-grid ${kind}` },
    h("figcaption", {}, h("span", { class: "plot-title" }, grid.title), download),
    table(grid.title, grid.head, rows),
    h("p", { class: "muted small" }, grid.note),
  );
}
