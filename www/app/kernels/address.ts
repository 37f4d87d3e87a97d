import type { OwnKernel } from "../../api/index.ts";
import { toQuery } from "../link.ts";
import type { Dimensions } from "./dimensions.ts";

export type Tab = "make" | "optimise";

const VERSION = "1";
/** Browsers refuse a page that rewrites its address at every move of a slider. */
const SETTLE_MS = 300;

interface Choices {
  tab: Tab;
  dimensions: Dimensions;
  shown: readonly string[];
  kernel: OwnKernel | undefined;
}

/** The view's choices, kept in the page's address so that a link or a reload brings them back. */
export class Address {
  /** The JSON of the kernel that the link brought, not yet checked. */
  readonly linkedKernel: string | undefined;
  /** What is wrong with the link, if it was not followed. */
  readonly complaint: string | undefined;
  /** As the link gave it, until something is chosen. */
  hash: string = location.hash;
  #choices: Choices = { tab: "make", dimensions: 3, shown: ["C2", "O64", "OI32"], kernel: undefined };
  #pending: ReturnType<typeof setTimeout> | undefined;

  constructor(params: URLSearchParams, signal: AbortSignal) {
    signal.addEventListener("abort", () => clearTimeout(this.#pending));
    const version = params.get("v") ?? VERSION;
    if (version !== VERSION) {
      this.complaint = `Its format version is “${version.slice(0, 20)}”, and this Glassbox reads version ${VERSION}.`;
      return;
    }
    this.linkedKernel = params.get("kernel") ?? undefined;
    if (params.get("tab") === "optimise") this.#choices.tab = "optimise";
    const dimensions = params.get("dimensions") ?? "3";
    if (dimensions === "2") this.#choices.dimensions = 2;
    else if (dimensions !== "3")
      this.complaint = `It asks for “${dimensions.slice(0, 20)}” dimensions, not 2 or 3.`;
    this.#choices.shown = params.get("show")?.split(",").filter(Boolean) ?? this.#choices.shown;
  }

  get tab(): Tab {
    return this.#choices.tab;
  }

  get dimensions(): Dimensions {
    return this.#choices.dimensions;
  }

  get shown(): readonly string[] {
    return this.#choices.shown;
  }

  get href(): string {
    const { tab, dimensions, shown, kernel } = this.#choices;
    const pairs: [string, string][] = [["show", shown.join(",")]];
    if (tab !== "make") pairs.push(["tab", tab]);
    if (dimensions === 2) pairs.push(["dimensions", "2"]);
    const json = kernel ? JSON.stringify(kernel) : this.linkedKernel;
    if (json) pairs.push(["kernel", json]);
    return new URL(`#/kernels?${toQuery([...pairs, ["v", VERSION]])}`, location.href).href;
  }

  update(changes: Partial<Choices>): void {
    this.#choices = { ...this.#choices, ...changes };
    this.hash = new URL(this.href).hash;
    clearTimeout(this.#pending);
    this.#pending = setTimeout(() => {
      // The address changes a moment before the view is told that it has been left.
      if (location.hash.startsWith("#/kernels")) history.replaceState(null, "", this.href);
    }, SETTLE_MS);
  }
}
