import type { OwnKernel } from "../../api/index.ts";
import type { Dimensions } from "../../player/kernels/dimensions.ts";
import { button, copyText, field, h, icon, select } from "../../ui/index.ts";
import { keep, recall } from "../storage.ts";
import { termsLine } from "../terms.ts";
import { openButton, saveJson } from "./json-files.ts";
import { keyMenu } from "./key-menu.ts";
import { linkAgainstC2, runProblems } from "./run-link.ts";

const CHOICES_KEY = "kernel-run.v1";
const NEIGHBOURS = { 2: ["16", "20", "24", "32", "48", "64"], 3: ["32", "48", "64", "96", "128", "256"] };

export interface ActionsHost {
  /** The kernel in the editor, once every edit so far has been applied. */
  yourKernel(): Promise<OwnKernel | undefined>;
  link(): string;
  open(file: File): void;
}

/** What can be done with the user's kernel: run it, save it, open another, or share it. */
export class KernelActions {
  readonly element: HTMLElement;
  readonly #choices = {
    problem: "gresho",
    method: "gdsph",
    2: "24",
    3: "64",
    ...recall<object>(CHOICES_KEY),
  };
  /** Each dimension has its own counts, and keeps its own choice. */
  readonly #neighbours: Record<Dimensions, HTMLElement>;
  readonly #run = h("a", { class: "button primary" }, icon("play"), "Run against C2");
  readonly #outcome = h("p", { class: "muted small", role: "status" });
  readonly #needingKernel: HTMLButtonElement[];
  #kernel: OwnKernel | undefined;
  #dimensions: Dimensions = 3;

  constructor(host: ActionsHost) {
    const choose = (key: "problem" | "method" | Dimensions) => (choice: string) => {
      this.#choices[key] = choice;
      keep(CHOICES_KEY, this.#choices);
      this.show(this.#kernel, this.#dimensions);
    };
    const menu = (key: "problem" | "method", only?: string[]) =>
      Object.assign(keyMenu(key, choose(key), only), { value: this.#choices[key] });
    const counts = (dimensions: Dimensions) =>
      field("Neighbours", select(NEIGHBOURS[dimensions], this.#choices[dimensions], choose(dimensions)));
    this.#neighbours = { 2: counts(2), 3: counts(3) };
    this.#neighbours[2].hidden = true;
    const withKernel = (act: (kernel: OwnKernel) => void) => async (): Promise<void> => {
      const kernel = await host.yourKernel();
      if (kernel) act(kernel);
    };
    const save = button(
      "Save",
      withKernel((kernel) => saveJson(kernel.name, kernel)),
      { icon: "download" },
    );
    const share = button(
      "Link",
      withKernel(() => this.#copy(host.link())),
      { icon: "link" },
    );
    const run = withKernel(() => location.assign(this.#run.href));
    this.#run.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      void run();
    });
    this.#needingKernel = [save, share];
    this.element = h(
      "div",
      { class: "kernels-editor kernels-actions" },
      field("Problem", menu("problem", runProblems())),
      h("div", { class: "fields" }, field("Method", menu("method")), ...Object.values(this.#neighbours)),
      termsLine(["GDSPH", "ISPH", "neighbours"]),
      this.#run,
      h("div", { class: "kernels-buttons" }, save, ...openButton("Open", host.open), share),
      this.#outcome,
    );
  }

  /** With no kernel, there is nothing to run, save or share. */
  show(kernel: OwnKernel | undefined, dimensions: Dimensions): void {
    this.#kernel = kernel;
    this.#dimensions = dimensions;
    for (const each of [2, 3] as const) this.#neighbours[each].hidden = each !== dimensions;
    const { problem, method, [dimensions]: neighbours } = this.#choices;
    this.#outcome.textContent = "";
    for (const action of this.#needingKernel) action.disabled = !kernel;
    this.#run.setAttribute("aria-disabled", String(!kernel));
    if (kernel) this.#run.href = linkAgainstC2(kernel, { problem, dimensions, method, neighbours });
    else this.#run.removeAttribute("href");
  }

  async #copy(link: string): Promise<void> {
    const copied = await copyText(link);
    this.#outcome.textContent = copied
      ? "Link copied."
      : "The browser would not copy the link. Copy this page’s address instead.";
  }
}
