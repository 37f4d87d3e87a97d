import { type Child, h } from "./dom.ts";
import type { Tone } from "./notice.ts";

/** The top of a view: its one h1, and a sentence or two on what it is for. */
export function viewHead(title: string, ...lead: Child[]): HTMLElement {
  return h("header", { class: "view-head" }, h("h1", {}, title), h("p", {}, ...lead));
}

export function panel(title: string | null, ...children: Child[]): HTMLElement {
  return h("section", { class: "panel" }, title && h("h2", {}, title), ...children);
}

export function badge(text: string, tone?: Tone): HTMLElement {
  return h("span", { class: "badge", "data-tone": tone }, text);
}

/** Headline figures, each under its name. */
export function readouts(...figures: [name: Child, value: Child][]): HTMLElement {
  const items = figures.map(([name, value]) =>
    h("div", { class: "readout" }, h("dt", {}, name), h("dd", {}, value)),
  );
  return h("dl", { class: "readouts" }, ...items);
}

/** A table that scrolls sideways when narrow. Each row's first cell is its heading; a `td` is used as it is. */
export function table(label: string, head: Child[], rows: Child[][]): HTMLElement {
  const cell = (child: Child, column: number): Node => {
    if (child instanceof HTMLTableCellElement) return child;
    return column === 0 ? h("th", { scope: "row" }, child) : h("td", {}, child);
  };
  return h(
    "div",
    { class: "scroll", role: "group", tabindex: 0, "aria-label": label },
    h(
      "table",
      {},
      h("thead", {}, h("tr", {}, ...head.map((name) => h("th", { scope: "col" }, name)))),
      h("tbody", {}, ...rows.map((row) => h("tr", {}, ...row.map(cell)))),
    ),
  );
}
