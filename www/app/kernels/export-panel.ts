import {
  calibrateKernel,
  exportKernel,
  type KernelSource,
  type Language,
  type OwnKernel,
} from "../../api/index.ts";
import { sharedEngine } from "../../element/shared-engine.ts";
import { button, copyText, download, fill, h, Notice, panel, progress, segmented } from "../../ui/index.ts";
import { latest } from "./latest.ts";

const LANGUAGES = [
  ["c", "C"],
  ["fortran", "Fortran"],
  ["python", "Python"],
  ["rust", "Rust"],
] as const;

/** Whether both methods have weights from the fewest neighbours to the most. */
function isCalibrated({ selfWeights }: OwnKernel): boolean {
  const spans = (points: [number, number][]) =>
    (points[0]?.[0] ?? 17) <= 16 && (points.at(-1)?.[0] ?? 0) >= 512;
  return spans(selfWeights.gdsph) && spans(selfWeights.isph);
}

/** One of the kernels on show, as source code. */
export class ExportPanel {
  readonly element: HTMLElement;
  readonly #choice = h("select", { "aria-label": "Kernel to export", onchange: () => this.#write() });
  readonly #code = h("pre", {
    class: "kernels-code",
    tabindex: 0,
    role: "group",
    "aria-label": "Source code",
  });
  readonly #outcome = h("span", { class: "muted small push", role: "status" });
  readonly #notice = new Notice();
  readonly #signal: AbortSignal;
  readonly #onCalibrated: (before: OwnKernel, after: OwnKernel) => void;
  #kernels: readonly OwnKernel[] = [];
  #language: Language = "c";
  #source: KernelSource | undefined;
  #calibrating = false;

  constructor(signal: AbortSignal, onCalibrated: (before: OwnKernel, after: OwnKernel) => void) {
    this.#signal = signal;
    this.#onCalibrated = onCalibrated;
    const languages = segmented<Language>("Language", LANGUAGES, this.#language, (language) => {
      this.#language = language;
      void this.#write();
    });
    const copy = button("Copy", () => this.#copy(), { icon: "copy" });
    const save = button(
      "Download",
      () => this.#source && download(this.#source.fileName, this.#source.code),
      {
        icon: "download",
      },
    );
    const controls = h("div", { class: "row" }, this.#choice, languages, this.#outcome, copy, save);
    this.element = panel("Take it to your own code", controls, this.#notice.element, this.#code);
  }

  show(kernels: readonly OwnKernel[]): void {
    const chosen = this.#choice.selectedIndex > 0 ? this.#choice.value : undefined;
    this.#kernels = kernels;
    fill(this.#choice, ...kernels.map(({ name }) => h("option", {}, name)));
    this.#choice.selectedIndex = Math.max(
      0,
      kernels.findLastIndex(({ name }) => name === chosen),
    );
    void this.#write();
  }

  readonly #write = latest(async () => {
    const kernel = this.#kernels[this.#choice.selectedIndex];
    this.element.hidden = !kernel;
    if (!kernel) return;
    try {
      this.#source = await exportKernel(await sharedEngine(), kernel, this.#language, { calibrate: false });
    } catch (error) {
      return this.#notice.fail("The code could not be written.", error);
    }
    this.#code.textContent = this.#source.code;
    this.#outcome.textContent = "";
    if (this.#calibrating) return;
    if (isCalibrated(kernel)) return this.#notice.clear();
    const calibrate = button("Calibrate", () => this.#calibrate(kernel));
    const why = "Your code needs them to get the density right. Each takes a small glass to find.";
    this.#notice.show("info", `${kernel.name} lacks self-weights.`, why, calibrate);
  });

  async #calibrate(kernel: OwnKernel): Promise<void> {
    const [bar, stop] = [progress("Calibration"), new AbortController()];
    const signal = AbortSignal.any([this.#signal, stop.signal]);
    const onProgress = (done: number): void => {
      bar.value = done;
    };
    const cancel = button("Cancel", () => stop.abort());
    this.#calibrating = true;
    this.#notice.show(
      "info",
      `Calibrating ${kernel.name}`,
      "for both methods, from 16 to 512 neighbours.",
      cancel,
      bar,
    );
    cancel.focus();
    try {
      this.#onCalibrated(kernel, await calibrateKernel(await sharedEngine(), kernel, { onProgress, signal }));
    } catch (error) {
      this.#notice.fail("The calibration failed.", error);
    }
    this.#calibrating = false;
    if (stop.signal.aborted) await this.#write();
  }

  async #copy(): Promise<void> {
    const copied = await copyText(this.#code.textContent ?? "");
    this.#outcome.textContent = copied ? "Copied." : "The browser would not copy it: download it instead.";
  }
}
