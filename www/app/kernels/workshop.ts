import {
  type Catalogue,
  inspectKernel,
  type KernelInput,
  type KernelInspection,
  type OwnKernel,
} from "../../api/index.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { checkbox, fill, h, Notice, panel, segmented } from "../../ui/index.ts";
import type { Address } from "./address.ts";
import { kernelCard } from "./card.ts";
import { KernelChips } from "./chips.ts";
import { KernelCurves, type Shown } from "./curves.ts";
import { DIMENSIONS, type Dimensions, volume } from "./dimensions.ts";
import { KernelEditor } from "./editor.ts";
import { ExportPanel } from "./export-panel.ts";
import { keep, parseObject, readObject, recall } from "./keeping.ts";
import { latest } from "./latest.ts";
import { OwnActions } from "./own-actions.ts";

const EXAMPLE: KernelInput = { name: "Mine", blend: { BUH: 0.2, C6: 0.3, WU2: 0.5 } };
/** The palette's first two colours belong to C2 and to the user's kernel. */
const [BASELINE, YOURS, ...SPARE_COLOURS] = [0, 1, 2, 3, 4, 5, 6, 7] as const;

const ABOUT_TRANSFORM =
  "The transform says what a ripple in the particles’ spacing costs in energy. Where it is negative (shaded, and " +
  "dashed) the ripple pays for itself, and particles close up in pairs. They can carry such a ripple only once there " +
  "are enough of them in a kernel, so the further left the first negative stretch, the fewer neighbours are safe.";
const ABOUT_BLEND = "Your blend. The sliders weigh W, so here each weight also holds its kernel’s σ";
const aboutFormulas = (dimensions: Dimensions): string =>
  `W = σ w(q) / ${volume(dimensions)}, where q = r / H and the support H is 2h. A self-weight multiplies a ` +
  "particle’s own term in its density, so that a glass has the right mean density.";
const ABOUT_DIMENSIONS = {
  2: "The same shapes, with the σ, transform and self-weights of a plane.",
  3: "As in the paper.",
};

const note = (text: string): HTMLElement => h("p", { class: "muted small kernels-note" }, text);

function sameShape(one: OwnKernel, other: OwnKernel): boolean {
  return JSON.stringify([one.blend, one.polynomial]) === JSON.stringify([other.blend, other.polynomial]);
}

/** Catalogue kernels and the user's own, one over another, with their formulas and their code. */
export class Workshop {
  readonly element: HTMLElement;
  readonly #catalogue: Catalogue;
  readonly #address: Address;
  readonly #notice = new Notice();
  readonly #cards = h("div", { class: "kernels-cards" });
  readonly #space: HTMLElement;
  readonly #aboutSpace = h("span", { class: "muted small" });
  readonly #aboutFormulas = note("");
  readonly #chips: KernelChips;
  readonly #editor: KernelEditor;
  readonly #actions: OwnActions;
  readonly #curves: KernelCurves;
  readonly #export: ExportPanel;
  readonly #named = new Map<string, Shown>();
  #own: KernelInspection | undefined;
  #showsOwn = true;

  constructor(catalogue: Catalogue, address: Address, signal: AbortSignal) {
    this.#catalogue = catalogue;
    this.#address = address;
    this.#chips = new KernelChips(catalogue, (name) => void this.#toggle(name));
    this.#editor = new KernelEditor(catalogue, () => void this.#followEditor());
    this.#actions = new OwnActions(
      catalogue,
      () => {
        this.#remember();
        return address.href;
      },
      (file) => void this.open(file),
    );
    this.#curves = new KernelCurves(signal);
    this.#export = new ExportPanel((before, after) => void this.#takeWeights(before, after));
    const showOwn = checkbox("Show", true, (shows) => {
      this.#showsOwn = shows;
      this.#draw();
    });
    const ownHead = h("header", { class: "kernels-title" }, h("h2", {}, "Your kernel"), showOwn);
    this.#space = segmented("Dimensions", DIMENSIONS, `${address.dimensions}`, (count) =>
      this.showIn(count === "2" ? 2 : 3),
    );
    const space = h("div", { class: "row kernels-space" }, this.#space, this.#aboutSpace);
    this.element = h(
      "div",
      { class: "split kernels-workshop" },
      h(
        "div",
        { class: "stack kernels-controls" },
        panel(null, ownHead, this.#editor.element, this.#actions.element),
        panel("Compare with", this.#chips.element),
      ),
      h(
        "div",
        { class: "stack" },
        this.#notice.element,
        panel(null, space, this.#curves.element, note(ABOUT_TRANSFORM)),
        panel("Formulas and self-weights", this.#aboutFormulas, this.#cards),
        this.#export.element,
      ),
    );
    this.#start().catch((error) => this.#notice.fail("The kernels could not be shown.", error));
  }

  /** The user's kernel, while the editor holds a valid one. */
  get yours(): OwnKernel | undefined {
    return this.#own?.kernel;
  }

  /** Inspects every kernel afresh, in 2D or 3D. */
  showIn(dimensions: Dimensions): void {
    for (const input of this.#space.querySelectorAll("input"))
      input.checked = input.value === `${dimensions}`;
    this.#address.update({ dimensions });
    this.#followDimensions().catch((error) => this.#notice.fail("The kernels could not be shown.", error));
  }

  stop(): void {
    this.#export.stop();
  }

  /** Puts a kernel in the editor. Rejects, and changes nothing, if it is none. */
  async adopt(kernel: unknown): Promise<void> {
    await this.#load(kernel);
    this.#remember();
  }

  async open(file: File): Promise<void> {
    try {
      const json = await readObject(file);
      await this.adopt(json.kernel ?? json);
      this.#notice.clear();
    } catch (error) {
      this.#notice.fail(`“${file.name}” could not be opened.`, error);
    }
  }

  /** Merely following a link leaves alone the kernel that the browser has kept. */
  async #start(): Promise<void> {
    const { complaint, linkedKernel, shown } = this.#address;
    const complain = (error: unknown) => this.#notice.fail("Part of this link could not be used.", error);
    if (complaint) complain(complaint);
    for (const name of shown.slice(0, this.#catalogue.kernels.length)) await this.#add(name).catch(complain);
    const text = linkedKernel ?? recall("kernel");
    try {
      await this.#load(text === undefined ? EXAMPLE : parseObject(text));
    } catch (error) {
      if (linkedKernel !== undefined) complain(error);
      await this.#load(EXAMPLE);
    }
  }

  async #inspect(kernel: unknown): Promise<KernelInspection> {
    return inspectKernel(await sharedEngine(), kernel as KernelInput, {
      dimensions: this.#address.dimensions,
    });
  }

  readonly #followDimensions = latest(async () => {
    for (const shown of this.#named.values()) shown.inspection = await this.#inspect(shown.inspection.kernel);
    await this.#inspectDraft();
    this.#draw();
  });

  async #load(kernel: unknown): Promise<void> {
    this.#own = await this.#inspect(kernel);
    this.#editor.load(this.#own.kernel);
    this.#editor.notice.clear();
    this.#draw();
  }

  async #add(name: string): Promise<void> {
    const inspection = await this.#inspect(name);
    const uses = (colour: number) =>
      [...this.#named.values()].filter((shown) => shown.colour === colour).length;
    const spare = SPARE_COLOURS.reduce((least, colour) => (uses(colour) < uses(least) ? colour : least));
    this.#named.set(inspection.kernel.name, {
      inspection,
      colour: inspection.kernel.name === "C2" ? BASELINE : spare,
    });
  }

  async #toggle(name: string): Promise<void> {
    if (!this.#named.delete(name))
      await this.#add(name).catch((error) => this.#notice.fail(`${name} could not be shown.`, error));
    this.#address.update({ shown: [...this.#named.keys()] });
    this.#draw();
  }

  readonly #followEditor = latest(async () => {
    await this.#inspectDraft();
    this.#remember();
    this.#draw();
  });

  async #inspectDraft(): Promise<void> {
    try {
      this.#own = await this.#inspect(this.#editor.draft);
      this.#editor.notice.clear();
    } catch (error) {
      this.#own = undefined;
      const reason = error instanceof Error ? error.message.replace(/^kernel: /, "") : error;
      this.#editor.notice.fail("Refused:", reason);
    }
  }

  async #takeWeights(before: OwnKernel, after: OwnKernel): Promise<void> {
    const named = this.#named.get(before.name);
    if (named?.inspection.kernel === before) named.inspection = { ...named.inspection, kernel: after };
    // The sliders may have moved while the calibration ran.
    if (!this.yours || !sameShape(before, this.yours)) return this.#draw();
    this.#editor.takeWeights(after);
    await this.#followEditor();
  }

  #remember(): void {
    if (!this.yours) return;
    keep("kernel", this.yours);
    this.#address.update({ kernel: this.yours });
  }

  #draw(): void {
    const { dimensions } = this.#address;
    this.#aboutSpace.textContent = ABOUT_DIMENSIONS[dimensions];
    this.#aboutFormulas.textContent = aboutFormulas(dimensions);
    const own = this.#own && this.#showsOwn ? [{ inspection: this.#own, colour: YOURS }] : [];
    const named = [...this.#named.values()];
    const about = ({ inspection }: Shown) =>
      this.#catalogue.kernels.find(({ name }) => name === inspection.kernel.name)?.description ?? "";
    this.#chips.show(new Map([...this.#named].map(([name, { colour }]) => [name, colour])));
    this.#actions.show(this.yours, dimensions);
    this.#curves.show([...named, ...own], dimensions);
    this.#export.show(
      [...own, ...named].map(({ inspection }) => inspection.kernel),
      dimensions,
    );
    fill(
      this.#cards,
      ...own.map((shown) => kernelCard(shown, this.yours?.blend ? ABOUT_BLEND : "Your polynomial")),
      ...named.map((shown) => kernelCard(shown, about(shown))),
    );
  }
}
