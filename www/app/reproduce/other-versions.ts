import type { Results } from "../../api/index.ts";
import { button, fill, h, panel } from "../../ui/index.ts";
import type { Session } from "./session.ts";

const ABOUT =
  "An earlier version of this page kept these cells. They do not count as run by today's. " +
  "Open them to see them, save them or run them again.";

function nameOf({ version, size, viscosity, cells }: Results): string {
  const conditions = `${size === "quick" ? "quick" : "the paper's"} size${viscosity ? `, ${viscosity} viscosity` : ""}`;
  return `Glassbox ${version}, ${conditions}: ${cells.length} ${cells.length === 1 ? "cell" : "cells"}`;
}

/** The cells that other versions of the page have left in this browser. It is hidden while there are none. */
export class OtherVersions {
  readonly #list = h("div", { class: "row" });
  readonly element: HTMLElement = panel(
    "Kept from other versions",
    h("p", { class: "muted small" }, ABOUT),
    this.#list,
  );
  readonly #open: (results: Results) => void;
  #listed: Results[] | undefined;

  constructor(open: (results: Results) => void) {
    this.#open = open;
    this.element.hidden = true;
  }

  show({ others, running }: Session): void {
    this.element.hidden = others.length === 0;
    if (others !== this.#listed)
      fill(this.#list, ...others.map((results) => button(nameOf(results), () => this.#open(results))));
    this.#listed = others;
    for (const choice of this.#list.querySelectorAll("button")) choice.disabled = running;
  }
}
