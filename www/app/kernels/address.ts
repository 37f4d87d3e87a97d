import type { OwnKernel } from "../../api/index.ts";
import type { Dimensions } from "../../player/kernels/dimensions.ts";
import type { KeptContext } from "../kept-view.ts";
import { toQuery } from "../link.ts";

export type Tab = "make" | "optimise";

const VERSION = "1";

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
  #choices: Choices = { tab: "make", dimensions: 3, shown: ["C2", "O64", "OI32"], kernel: undefined };
  readonly #showAddress: (hash: string) => void;

  constructor({ params, isLink, showAddress }: KeptContext) {
    this.#showAddress = showAddress;
    const version = params.get("v") ?? VERSION;
    if (version !== VERSION) {
      this.complaint = `Its format version is “${version.slice(0, 20)}”, and this Glassbox reads version ${VERSION}.`;
      return;
    }
    // In the view's own address the kernel only mirrors the shelf, which may be newer.
    this.linkedKernel = (isLink && params.get("kernel")) || undefined;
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

  get hash(): string {
    const { tab, dimensions, shown, kernel } = this.#choices;
    const pairs: [string, string][] = [["show", shown.join(",")]];
    if (tab !== "make") pairs.push(["tab", tab]);
    if (dimensions === 2) pairs.push(["dimensions", "2"]);
    if (kernel) pairs.push(["kernel", JSON.stringify(kernel)]);
    return `#/kernels?${toQuery([...pairs, ["v", VERSION]])}`;
  }

  update(changes: Partial<Choices>): void {
    this.#choices = { ...this.#choices, ...changes };
    this.#showAddress(this.hash);
  }
}
