import type { Catalogue, KernelInput, KernelInspection } from "../../api/index.ts";
import { oneOf } from "../../player/display.ts";
import curvesCss from "../../player/kernels/curves.css";
import { CURVE_NAMES, KernelCurves, transformVerdict } from "../../player/kernels/curves.ts";
import { DIMENSIONS } from "../../player/kernels/dimensions.ts";
import { kernelGroups } from "../../player/key-control.ts";
import { segmented } from "../../ui/controls.ts";
import { fill, h } from "../../ui/dom.ts";
import { formatNumber } from "../../ui/format.ts";
import { readList, refuseOthers } from "../attribute-text.ts";
import type { Services, View } from "./contract.ts";
import ownCss from "./kernels.css";

const OPTIONS = ["kernels", "dimensions", "plots", "controls", "theme", "label"];
const CONTROLS = ["kernel", "dimensions"];
/** The plots have no more colours than this. */
const MOST_KERNELS = 8;

/** Names, parted by spaces or commas; or JSON, in which a user's own kernels may stand among the names. */
function readKernels(host: Element): KernelInput[] {
  const text = (host.getAttribute("kernels") ?? "").trim();
  let kernels: KernelInput[];
  try {
    kernels = /^[[{]/.test(text) ? [JSON.parse(text)].flat() : text.split(/[\s,]+/).filter(Boolean);
  } catch {
    throw new Error("The value of “kernels” starts as JSON but is incomplete or malformed.");
  }
  if (kernels.length > 0 && kernels.length <= MOST_KERNELS) return kernels;
  throw new Error(`“kernels” must list from 1 to ${MOST_KERNELS} kernels, such as “M4 C2”.`);
}

function factsOf(inspection: KernelInspection, colour: number, withTransform: boolean): HTMLElement {
  const name = h("b", { style: `color: var(--series-${colour})` }, inspection.kernel.name);
  const transform = withTransform && ` ${transformVerdict(inspection)}.`;
  return h("li", {}, name, ` Width ${formatNumber(inspection.width)} H.`, transform);
}

export class KernelsView implements View {
  readonly css = curvesCss + ownCss;
  readonly element: HTMLElement;
  readonly #host: HTMLElement;
  readonly #services: Services;
  readonly #curves: KernelCurves;
  readonly #facts = h("ul", { class: "kernel-facts", "aria-live": "polite" });
  readonly #menu = h("select", { onchange: () => this.#replaceLast(this.#menu.value) });
  readonly #menuWords = h("span");
  readonly #controls;
  #kernels: KernelInput[] = [];

  constructor(host: HTMLElement, services: Services) {
    this.#host = host;
    this.#services = services;
    this.#curves = new KernelCurves(services.signal);
    this.#controls = {
      kernel: h("label", { class: "row" }, this.#menuWords, this.#menu),
      dimensions: segmented("Dimensions", DIMENSIONS, "3", (text) => host.setAttribute("dimensions", text)),
    };
    const controls = h("div", { class: "row kernel-controls" }, ...Object.values(this.#controls));
    this.element = h("div", { class: "stack", hidden: true }, this.#curves.element, controls, this.#facts);
  }

  async update(): Promise<void> {
    const host = this.#host;
    const engine = await this.#services.engine(OPTIONS);
    refuseOthers(host, OPTIONS);
    const kernels = readKernels(host);
    const dimensions =
      oneOf("dimensions", host.getAttribute("dimensions") || "3", ["2", "3"]) === "2" ? 2 : 3;
    const plots = readList(host, "plots")?.map((name) => oneOf("plots", name, CURVE_NAMES)) ?? CURVE_NAMES;
    const controls = readList(host, "controls")?.map((name) => oneOf("controls", name, CONTROLS)) ?? CONTROLS;
    const inspect = (kernel: KernelInput) => this.#services.inspectKernel(engine, kernel, { dimensions });
    const inspections = await Promise.all(kernels.map(inspect));
    if (this.#menu.length === 0) this.#fillMenu(await engine.catalogue());

    this.#kernels = kernels;
    const shown = inspections.map((inspection, colour) => ({ inspection, colour }));
    this.#curves.show(shown, dimensions, plots);
    fill(this.#facts, ...inspections.map((one, at) => factsOf(one, at, plots.includes("transform"))));
    for (const [name, control] of Object.entries(this.#controls)) control.hidden = !controls.includes(name);
    for (const radio of this.#controls.dimensions.querySelectorAll("input"))
      radio.checked = Number(radio.value) === dimensions;
    this.#menuWords.textContent = kernels.length > 1 ? "Compare with" : "Kernel";
    this.#menu.value = typeof kernels.at(-1) === "string" ? (inspections.at(-1)?.kernel.name ?? "") : "";
    if (this.#menu.selectedIndex < 0) this.#menu.value = "";
    this.element.hidden = false;
  }

  #fillMenu(catalogue: Catalogue): void {
    const unlisted = h("option", { value: "", hidden: true, disabled: true }, "Choose…");
    fill(this.#menu, unlisted, ...kernelGroups(catalogue));
  }

  #replaceLast(name: string): void {
    const kernels = [...this.#kernels.slice(0, -1), name];
    const areNames = kernels.every((kernel) => typeof kernel === "string");
    this.#host.setAttribute("kernels", areNames ? kernels.join(" ") : JSON.stringify(kernels));
  }
}
