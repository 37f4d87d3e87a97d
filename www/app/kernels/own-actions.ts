import type { Catalogue, OwnKernel } from "../../api/index.ts";
import { choiceName } from "../../player/names.ts";
import { button, copyText, field, h, icon, select } from "../../ui/index.ts";
import { termsLine } from "../terms.ts";
import type { Dimensions } from "./dimensions.ts";
import { ARENA_PROBLEMS, duelLink } from "./duel.ts";
import { openButton, saveJson } from "./keeping.ts";

const NEIGHBOURS = { 2: ["16", "20", "24", "32", "48", "64"], 3: ["32", "48", "64", "96", "128", "256"] };

/** What can be done with the user's kernel: run it, save it, open another, or share it. */
export class OwnActions {
  readonly element: HTMLElement;
  readonly #arena = { problem: "gresho", method: "gdsph", 2: "24", 3: "64" };
  /** Each dimension has its own counts, and keeps its own choice. */
  readonly #neighbours: Record<Dimensions, HTMLElement>;
  readonly #run = h("a", { class: "button primary" }, icon("play"), "Run against C2");
  readonly #outcome = h("p", { class: "muted small", role: "status" });
  readonly #needingKernel: HTMLButtonElement[];
  #kernel: OwnKernel | undefined;
  #dimensions: Dimensions = 3;

  constructor(catalogue: Catalogue, link: () => string, onFile: (file: File) => void) {
    const choose = (key: "problem" | "method" | Dimensions, choices: readonly string[]) =>
      select(
        choices.map((choice) => [choice, choiceName(choice)] as const),
        this.#arena[key],
        (choice) => {
          this.#arena[key] = choice;
          this.show(this.#kernel, this.#dimensions);
        },
      );
    const methods = catalogue.keys.find(({ name }) => name === "method")?.choices ?? [];
    const counts = (dimensions: Dimensions) =>
      field("Neighbours", choose(dimensions, NEIGHBOURS[dimensions]));
    this.#neighbours = { 2: counts(2), 3: counts(3) };
    this.#neighbours[2].hidden = true;
    const save = button("Save", () => this.#kernel && saveJson(this.#kernel.name, this.#kernel), {
      icon: "download",
    });
    const share = button("Link", () => this.#copy(link()), { icon: "link" });
    this.#needingKernel = [save, share];
    this.element = h(
      "div",
      { class: "kernels-editor kernels-actions" },
      field("Problem", choose("problem", ARENA_PROBLEMS)),
      h(
        "div",
        { class: "fields" },
        field("Method", choose("method", methods)),
        ...Object.values(this.#neighbours),
      ),
      termsLine(["GDSPH", "ISPH", "neighbours"]),
      this.#run,
      h("div", { class: "kernels-buttons" }, save, ...openButton("Open", onFile), share),
      this.#outcome,
    );
  }

  /** With no kernel, there is nothing to run, save or share. */
  show(kernel: OwnKernel | undefined, dimensions: Dimensions): void {
    this.#kernel = kernel;
    this.#dimensions = dimensions;
    for (const each of [2, 3] as const) this.#neighbours[each].hidden = each !== dimensions;
    const { problem, method, [dimensions]: neighbours } = this.#arena;
    this.#outcome.textContent = "";
    for (const action of this.#needingKernel) action.disabled = !kernel;
    this.#run.setAttribute("aria-disabled", String(!kernel));
    if (kernel) this.#run.href = duelLink(kernel, { problem, dimensions, method, neighbours });
    else this.#run.removeAttribute("href");
  }

  async #copy(link: string): Promise<void> {
    const copied = await copyText(link);
    this.#outcome.textContent = copied
      ? "Link copied."
      : "The browser would not copy it: it is this page’s address.";
  }
}
