import type { KernelLanguage } from "#wasm";
import {
  calibrateKernel,
  exportKernel,
  type KernelSource,
  type Language,
  type OwnKernel,
} from "../../api/index.ts";
import { type Dimensions, weightsIn } from "../../player/kernels/dimensions.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { coalesced } from "../../ui/coalesced.ts";
import { button, copyText, download, fill, h, Notice, panel, progress, segmented } from "../../ui/index.ts";
import { keep, recall } from "../storage.ts";

const LANGUAGE_KEY = "kernel-language.v1";

/** The neighbour counts that a calibration covers. */
const RANGES = { 2: [16, 64], 3: [16, 512] } as const;

/** Whether both methods have weights from the fewest neighbours to the most. */
function isCalibrated(kernel: OwnKernel, dimensions: Dimensions): boolean {
  const [fewest, most] = RANGES[dimensions];
  const spans = (points: [number, number][]) =>
    points.some(([count]) => count <= fewest) && points.some(([count]) => count >= most);
  return Object.values(weightsIn(dimensions, kernel)).every(spans);
}

export interface ExportHost {
  /** Resolves once every edit so far has been applied and shown. */
  applyEdits(): Promise<unknown>;
  calibrated(before: OwnKernel, after: OwnKernel): void;
}

/** Shows one of the plotted kernels as source code. */
export class ExportPanel {
  readonly element: HTMLElement;
  readonly #choice = h("select", { "aria-label": "Kernel to export", onchange: () => this.#write() });
  readonly #code = h("pre", {
    class: "kernels-code",
    tabindex: 0,
    role: "group",
    "aria-label": "Source code",
  });
  readonly #outcome = h("span", { class: "muted small at-end", role: "status" });
  readonly #notice = new Notice();
  readonly #host: ExportHost;
  #kernels: readonly OwnKernel[] = [];
  #language: KernelLanguage | undefined;
  #source: KernelSource | undefined;
  #dimensions: Dimensions = 3;
  #calibration: AbortController | undefined;

  constructor(languages: KernelLanguage[], signal: AbortSignal, host: ExportHost) {
    this.#host = host;
    signal.addEventListener("abort", () => this.#calibration?.abort());
    const named = (name: unknown) => languages.find((language) => language.name === name) ?? languages[0];
    this.#language = named(recall(LANGUAGE_KEY));
    const choices = languages.map(({ name, label }) => [name, label] as const);
    const menu = segmented("Language", choices, this.#language?.name ?? "", (name) => {
      this.#language = named(name);
      keep(LANGUAGE_KEY, name);
      void this.#write();
    });
    menu.classList.add("kernels-languages");
    const copy = button("Copy", () => this.#withSource((source) => this.#copy(source)), { icon: "copy" });
    const save = button(
      "Download",
      () => this.#withSource(({ fileName, code }) => download(fileName, code)),
      {
        icon: "download",
      },
    );
    const controls = h("div", { class: "row" }, this.#choice, menu, this.#outcome, copy, save);
    this.element = panel("Take it to your own code", controls, this.#notice.element, this.#code);
  }

  show(kernels: readonly OwnKernel[], dimensions: Dimensions): void {
    this.#dimensions = dimensions;
    const chosen = this.#choice.selectedIndex > 0 ? this.#choice.value : undefined;
    this.#kernels = kernels;
    fill(this.#choice, ...kernels.map(({ name }) => h("option", {}, name)));
    this.#choice.selectedIndex = Math.max(
      0,
      kernels.findLastIndex(({ name }) => name === chosen),
    );
    void this.#write();
  }

  readonly #write = coalesced(async () => {
    const kernel = this.#kernels[this.#choice.selectedIndex];
    const [dimensions, language] = [this.#dimensions, this.#language];
    this.element.hidden = !kernel;
    if (!kernel || !language) return;
    try {
      this.#source = await exportKernel(await sharedEngine(), kernel, language.name as Language, {
        calibrate: false,
        dimensions,
      });
    } catch (error) {
      // The last code that could be written is another kernel's, or in another language.
      [this.#source, this.#code.hidden] = [undefined, true];
      return this.#notice.fail("The code could not be written.", error);
    }
    this.#code.textContent = this.#source.code;
    this.#code.hidden = false;
    this.#outcome.textContent = "";
    if (this.#calibration) return;
    if (!language.selfWeights || isCalibrated(kernel, dimensions)) return this.#notice.clear();
    const calibrate = button("Calibrate", () => this.#calibrate(kernel, dimensions));
    const why =
      "Your code needs them to get the density right. Glassbox finds each one by relaxing a small glass.";
    this.#notice.show("info", `${kernel.name} lacks self-weights in ${dimensions}D.`, why, calibrate);
  });

  async #calibrate(kernel: OwnKernel, dimensions: Dimensions): Promise<void> {
    const [bar, stop] = [progress("Calibration"), new AbortController()];
    const { signal } = stop;
    const onProgress = (done: number): void => {
      bar.value = done;
    };
    const cancel = button("Cancel", () => stop.abort());
    this.#calibration = stop;
    this.#notice.show(
      "info",
      `Calibrating ${kernel.name}`,
      `for both methods in ${dimensions}D, from ${RANGES[dimensions].join(" to ")} neighbours.`,
      cancel,
      bar,
    );
    cancel.focus();
    try {
      this.#host.calibrated(
        kernel,
        await calibrateKernel(await sharedEngine(), kernel, { dimensions, onProgress, signal }),
      );
    } catch (error) {
      this.#notice.fail("The calibration failed.", error);
    }
    this.#calibration = undefined;
    if (stop.signal.aborted) await this.#write();
  }

  /** Hands over the code once every edit so far has reached it. */
  async #withSource(use: (source: KernelSource) => void): Promise<void> {
    await this.#host.applyEdits();
    await this.#write();
    if (this.#source) use(this.#source);
  }

  async #copy({ code }: KernelSource): Promise<void> {
    const copied = await copyText(code);
    this.#outcome.textContent = copied
      ? "Copied."
      : "The browser would not copy the code. Download it instead.";
  }
}
