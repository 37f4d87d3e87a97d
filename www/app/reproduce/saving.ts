import type { Results } from "../../api/index.ts";
import { button, h, setText } from "../../ui/index.ts";
import { saveFigures, saveFile, saveJson } from "./downloads.ts";

interface Saved {
  results: Results;
  checks: Results["checks"];
  /** How the files' names begin, if not in the usual way. */
  stem?: string;
}

/** Buttons that save one set of results, so that the visitor's and the record's never share a file. */
export class SaveRow {
  readonly element: HTMLFieldSetElement;
  readonly #legend = h("legend", { class: "muted small" });
  #saved: Saved | undefined;

  constructor(label: string, fail: (error: unknown) => void) {
    setText(this.#legend, label);
    const ways: [string, (saved: Saved) => unknown][] = [
      ["JSON", ({ results, checks, stem }) => saveJson(results, checks, stem)],
      ["CSV", ({ results, stem }) => saveFile(results, "cells.csv", stem)],
      ["Figures", ({ results, stem }) => saveFigures(results, stem)],
    ];
    const save = async (way: (saved: Saved) => unknown) => this.#saved && way(this.#saved);
    this.element = h(
      "fieldset",
      { class: "reproduce-downloads", disabled: true },
      this.#legend,
      ...ways.map(([words, way]) => button(words, () => void save(way).catch(fail), { icon: "download" })),
    );
  }

  show(saved: Saved | undefined, label?: string): void {
    if (label) setText(this.#legend, label);
    this.#saved = saved;
    this.element.disabled = !saved?.results.cells.length;
  }
}
