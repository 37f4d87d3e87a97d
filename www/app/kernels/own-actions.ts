import type { Catalogue, OwnKernel } from "../../api/index.ts";
import { choiceName } from "../../element/names.ts";
import { button, copyText, field, h, icon, select } from "../../ui/index.ts";
import { type Arena, duelLink } from "./duel.ts";
import { openButton, saveJson } from "./keeping.ts";

const NEIGHBOURS = ["32", "48", "64", "96", "128", "256"];

/** What can be done with the user's kernel: run it, save it, open another, or share it. */
export class OwnActions {
  readonly element: HTMLElement;
  readonly #arena: Arena = { problem: "gresho", method: "gdsph", neighbours: "64" };
  readonly #run = h("a", { class: "button primary" }, icon("play"), "Run against C2");
  readonly #outcome = h("p", { class: "muted small", role: "status" });
  readonly #needingKernel: HTMLButtonElement[];
  #kernel: OwnKernel | undefined;

  constructor(catalogue: Catalogue, link: () => string, onFile: (file: File) => void) {
    const choose = (key: "problem" | "method" | "neighbours", choices: readonly string[]) =>
      select(
        choices.map((choice) => [choice, choiceName(choice)] as const),
        String(this.#arena[key]),
        (choice) => {
          this.#arena[key] = choice;
          this.show(this.#kernel);
        },
      );
    const choices = (key: string) => catalogue.keys.find(({ name }) => name === key)?.choices ?? [];
    const save = button("Save", () => this.#kernel && saveJson(this.#kernel.name, this.#kernel), {
      icon: "download",
    });
    const share = button("Link", () => this.#copy(link()), { icon: "link" });
    this.#needingKernel = [save, share];
    this.element = h(
      "div",
      { class: "kernels-editor kernels-actions" },
      field("Problem", choose("problem", choices("problem"))),
      h(
        "div",
        { class: "fields" },
        field("Method", choose("method", choices("method"))),
        field("Neighbours", choose("neighbours", NEIGHBOURS)),
      ),
      this.#run,
      h("div", { class: "kernels-buttons" }, save, ...openButton("Open", onFile), share),
      this.#outcome,
    );
  }

  /** With no kernel, there is nothing to run, save or share. */
  show(kernel: OwnKernel | undefined): void {
    this.#kernel = kernel;
    this.#outcome.textContent = "";
    for (const action of this.#needingKernel) action.disabled = !kernel;
    this.#run.setAttribute("aria-disabled", String(!kernel));
    if (kernel) this.#run.href = duelLink(kernel, this.#arena);
    else this.#run.removeAttribute("href");
  }

  async #copy(link: string): Promise<void> {
    const copied = await copyText(link);
    this.#outcome.textContent = copied
      ? "Link copied."
      : "The browser would not copy it: it is this page’s address.";
  }
}
