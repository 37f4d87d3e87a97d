import type { Catalogue, KernelInput, OwnKernel, SearchInput, SearchSettings } from "../../api/index.ts";
import { DIMENSIONS } from "../../player/kernels/dimensions.ts";
import { type Child, field, fill, h, select, symbol } from "../../ui/index.ts";
import { termsLine } from "../terms.ts";
import { KernelChips } from "./chips.ts";
import { keyMenu } from "./key-menu.ts";

const OBJECTIVES = [
  ["glass", "Glass: density error + E₀ + E₁/4"],
  ["gresho", "Gresho–Chan vortex: L₁ at t = 1"],
] as const;

/** Two special choices under "Start from": the kernel in the editor, and a user's kernel that the settings hold. */
const [YOURS, HELD] = ["(yours)", "(held)"];

const nameOf = (kernel: KernelInput): string => (typeof kernel === "string" ? kernel : (kernel.name ?? ""));

type Plain = Exclude<keyof SearchSettings, "start" | "pool">;

/** The form for a search's settings. It passes typed numbers on as text, and the engine checks them. */
export class SearchForm {
  readonly element: HTMLFieldSetElement;
  readonly #controls = new Map<Plain, HTMLInputElement | HTMLSelectElement>();
  readonly #startChoice = h("select", { name: "start" });
  readonly #order = h("span");
  readonly #chips: KernelChips;
  readonly #catalogue: Catalogue;
  #start: KernelInput = "C2";
  #pool: readonly KernelInput[] | undefined;

  constructor(catalogue: Catalogue, yours: () => Promise<OwnKernel | undefined>, onEdit: () => void) {
    this.#catalogue = catalogue;
    const control = (key: Plain, label: Child, element: HTMLInputElement | HTMLSelectElement) => {
      element.name = key;
      this.#controls.set(key, element);
      return field(label, element);
    };
    const number = (key: Plain, label: Child) =>
      control(
        key,
        label,
        h("input", { type: "text", inputmode: "numeric", autocomplete: "off", onchange: onEdit }),
      );
    const choice = (key: Plain, label: string, only?: string[]) =>
      control(key, label, keyMenu(key, onEdit, only));
    // The default resolution and pool depend on the objective, so they are cleared for the engine to fill in.
    const objective = select(OBJECTIVES, "glass", () => {
      for (const key of ["nx", "checkNx"] as const) this.#set(key, "");
      this.#pool = undefined;
      onEdit();
    });
    // The default resolution and neighbours depend on the dimensions in the same way.
    const dimensions = select(DIMENSIONS, "3", () => {
      for (const key of ["nx", "checkNx", "neighbours"] as const) this.#set(key, "");
      onEdit();
    });
    this.#startChoice.addEventListener("change", async () => {
      const { value } = this.#startChoice;
      if (value !== HELD) this.#start = value === YOURS ? ((await yours()) ?? this.#start) : value;
      onEdit();
    });
    this.#chips = new KernelChips(catalogue, (name) => {
      const pool = this.#pool ?? [];
      this.#showPool(pool.includes(name) ? pool.filter((one) => one !== name) : [...pool, name]);
      onEdit();
    });
    this.element = h(
      "fieldset",
      { class: "kernels-editor", "aria-label": "Settings of the search" },
      control("objective", "Minimise", objective),
      h(
        "div",
        { class: "fields" },
        control("dimensions", "Dimensions", dimensions),
        choice("viscosity", "Viscosity"),
        choice("method", "Method", ["gdsph", "isph"]),
        number("neighbours", "Neighbours"),
        field("Start from", this.#startChoice),
        number("evaluations", "Evaluations"),
        number("nx", symbol("Search at n_x")),
        number("checkNx", symbol("Check at n_x")),
        choice("smoothing", "Smoothing rule"),
        number("seed", "Seed"),
      ),
      termsLine(["GDSPH", "ISPH", "E0", "E1", "L1 error", "neighbours", "fixed", "switch", "reconstructed"]),
      h("details", { class: "kernels-pool" }, h("summary", {}, "Pool: ", this.#order), this.#chips.element),
    );
  }

  get settings(): SearchInput {
    const typed = [...this.#controls].map(([key, { value }]) => [key, value.trim() || undefined]);
    const settings = { ...Object.fromEntries(typed), start: this.#start, pool: this.#pool };
    return settings.objective === "glass" ? { ...settings, viscosity: undefined } : settings;
  }

  /** Shows `settings`, except where the user had `typed` something else. */
  show(settings: SearchSettings, typed: SearchInput = {}): void {
    for (const key of this.#controls.keys()) this.#set(key, String(typed[key] ?? settings[key]));
    const { objective = settings.objective, start = settings.start, pool = settings.pool } = typed;
    // A glass is at rest, so the viscosity has no effect on it.
    this.#controls.get("viscosity")?.toggleAttribute("disabled", objective === "glass");
    const option = (value: string, label = value) => h("option", { value }, label);
    const names = new Set(this.#catalogue.kernels.map(({ name }) => name));
    if (typeof start === "string") names.add(start);
    fill(
      this.#startChoice,
      typeof start !== "string" && option(HELD, start.name),
      option(YOURS, "Your kernel"),
      ...[...names].map((name) => option(name)),
    );
    this.#start = start;
    this.#startChoice.value = typeof start === "string" ? start : HELD;
    this.#showPool(pool);
  }

  #set(key: Plain, text: string): void {
    const control = this.#controls.get(key);
    // The user may have gone on to type in another box while the engine was judging this one.
    if (control && !control.matches("input:focus")) control.value = text;
  }

  #showPool(pool: readonly KernelInput[]): void {
    this.#pool = pool;
    this.#order.textContent = pool.map(nameOf).join(", ");
    this.#chips.show(new Map(pool.filter((one) => typeof one === "string").map((name) => [name, 1])));
  }
}
