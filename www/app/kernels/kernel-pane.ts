import type { KernelLanguage } from "#wasm";
import { type Catalogue, inspectKernel, type KernelInspection, type OwnKernel } from "../../api/index.ts";
import { KernelCurves, type Shown } from "../../player/kernels/curves.ts";
import { DIMENSIONS, type Dimensions, volume } from "../../player/kernels/dimensions.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { checkbox, fill, h, Notice, panel, segmented } from "../../ui/index.ts";
import { Turns } from "../../ui/turns.ts";
import { keep, recall } from "../storage.ts";
import type { Address } from "./address.ts";
import { kernelCard } from "./card.ts";
import { KernelChips } from "./chips.ts";
import { ExportPanel } from "./export-panel.ts";
import { parseObject, readObject } from "./json-files.ts";
import { KernelActions } from "./kernel-actions.ts";
import { YourKernels } from "./your-kernels.ts";

/** The catalogue's kernels that the user has calibrated, by name. */
const CALIBRATED_KEY = "calibrated.v1";
/** The palette's first two colours belong to C2 and to the user's kernel. */
const [BASELINE, YOURS, ...SPARE_COLOURS] = [0, 1, 2, 3, 4, 5, 6, 7] as const;

const ABOUT_TRANSFORM =
  "The Fourier transform gives the energy of a ripple in the particles’ spacing. Where it is negative (shaded, and " +
  "dashed), a ripple lowers the energy, so the particles clump in pairs. A short ripple needs many neighbours to form. " +
  "The further left the transform first turns negative, the fewer neighbours it takes for pairing to begin.";
const ABOUT_BLEND =
  "Your blend. Each weight here is the slider’s value times that kernel’s σ, up to a common factor.";
const aboutFormulas = (dimensions: Dimensions): string =>
  `W = σ w(q) / ${volume(dimensions)}, where q = r / H and the support H is 2h. A self-weight multiplies a ` +
  "particle’s own term in its density, so that a glass has the right mean density.";
const ABOUT_DIMENSIONS = {
  2: "The shapes are the same in 2D, but σ, the transform and the self-weights differ.",
  3: "The paper’s kernels were made for 3D.",
};

const note = (text: string): HTMLElement => h("p", { class: "muted small kernels-note" }, text);

const calibratedKernels = () => recall<Record<string, OwnKernel>>(CALIBRATED_KEY) ?? {};

/** Plots catalogue kernels and the user's own together, and shows their formulas and their code. */
export class KernelPane {
  readonly element: HTMLElement;
  readonly #catalogue: Catalogue;
  readonly #address: Address;
  readonly #notice = new Notice();
  readonly #cards = h("div", { class: "kernels-cards" });
  readonly #space: HTMLElement;
  readonly #aboutSpace = h("span", { class: "muted small" });
  readonly #aboutFormulas = note("");
  readonly #chips: KernelChips;
  readonly #yours: YourKernels;
  readonly #actions: KernelActions;
  readonly #curves: KernelCurves;
  readonly #export: ExportPanel;
  readonly #named = new Map<string, Shown>();
  readonly #turns = new Turns();
  #own: KernelInspection | undefined;
  #showsOwn = true;
  #hasStarted = false;
  #isEditQueued = false;

  constructor(catalogue: Catalogue, languages: KernelLanguage[], address: Address, signal: AbortSignal) {
    this.#catalogue = catalogue;
    this.#address = address;
    this.#chips = new KernelChips(catalogue, (name) =>
      this.#inTurn(`${name} could not be shown.`, () => this.#toggle(name)),
    );
    this.#yours = new YourKernels(catalogue, signal, () => this.#followEditor());
    this.#actions = new KernelActions({
      yourKernel: () => this.yourKernel(),
      link: () => new URL(address.hash, location.href).href,
      open: (file) => this.open(file),
    });
    this.#curves = new KernelCurves(signal);
    this.#export = new ExportPanel(languages, signal, {
      applyEdits: () => this.yourKernel(),
      calibrated: (before, after) => this.#takeSelfWeights(before, after),
    });
    const showOwn = checkbox("Show", true, (shows) => {
      this.#showsOwn = shows;
      this.#draw();
    });
    const ownHead = h("header", { class: "kernels-title" }, h("h2", {}, "Your kernels"), showOwn);
    this.#space = segmented("Dimensions", DIMENSIONS, `${address.dimensions}`, (count) =>
      this.#inTurn("The kernels could not be shown.", () => this.#showIn(count === "2" ? 2 : 3)),
    );
    const space = h("div", { class: "row kernels-space" }, this.#space, this.#aboutSpace);
    this.element = h(
      "div",
      { class: "split kernels-make" },
      h(
        "div",
        { class: "stack kernels-controls" },
        panel(null, ownHead, this.#yours.element, this.#actions.element),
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
    this.#inTurn("The kernels could not be shown.", () => this.#start());
  }

  /** The kernel in the editor once every edit so far has been applied, if it is a valid one. */
  yourKernel(): Promise<OwnKernel | undefined> {
    return this.#turns.take(() => this.#own?.kernel);
  }

  enter(): void {
    if (this.#hasStarted) this.#address.update({});
  }

  /** Adds a kernel to the user's own, and shows it in these dimensions. */
  adopt(kernel: OwnKernel, dimensions: Dimensions): void {
    this.#inTurn(`${kernel.name} could not be shown.`, async () => {
      await this.#yours.adopt(kernel, dimensions);
      await this.#showIn(dimensions);
    });
  }

  open(file: File): void {
    this.#inTurn(`“${file.name}” could not be opened.`, async () => {
      const json = await readObject(file);
      await this.#yours.adopt(json.kernel ?? json, this.#address.dimensions);
      this.#notice.clear();
    });
  }

  #inTurn(failure: string, task: () => Promise<void>): void {
    this.#turns.take(task).catch((error) => this.#notice.fail(failure, error));
  }

  async #start(): Promise<void> {
    const { complaint, linkedKernel, shown, dimensions } = this.#address;
    const complain = (error: unknown) => this.#notice.fail("Part of this link could not be used.", error);
    if (complaint) complain(complaint);
    for (const name of shown.slice(0, this.#catalogue.kernels.length)) await this.#add(name).catch(complain);
    await this.#yours
      .migrate()
      .catch((error) => this.#notice.fail("The kernel that this browser kept could not be read.", error));
    try {
      if (linkedKernel !== undefined) await this.#yours.adopt(parseObject(linkedKernel), dimensions);
    } catch (error) {
      complain(error);
    }
    this.#hasStarted = true;
    await this.#inspectYours();
  }

  /** Edits that arrive while a redraw is waiting share that redraw, so a slider cannot build up a queue. */
  #followEditor(): void {
    if (this.#isEditQueued) return;
    this.#isEditQueued = true;
    this.#inTurn("The kernel could not be shown.", () => {
      this.#isEditQueued = false;
      return this.#inspectYours();
    });
  }

  async #inspectYours(): Promise<void> {
    this.#own = await this.#yours.inspect(this.#address.dimensions);
    this.#address.update({ kernel: this.#own?.kernel });
    this.#draw();
  }

  async #inspectNamed(name: string): Promise<KernelInspection> {
    const [engine, { dimensions }] = [await sharedEngine(), this.#address];
    const inspection = await inspectKernel(engine, name, { dimensions });
    const calibrated = calibratedKernels()[inspection.kernel.name];
    return calibrated ? inspectKernel(engine, calibrated, { dimensions }) : inspection;
  }

  async #showIn(dimensions: Dimensions): Promise<void> {
    for (const input of this.#space.querySelectorAll("input"))
      input.checked = input.value === `${dimensions}`;
    this.#address.update({ dimensions });
    for (const [name, shown] of this.#named) shown.inspection = await this.#inspectNamed(name);
    await this.#inspectYours();
  }

  async #add(name: string): Promise<void> {
    const inspection = await this.#inspectNamed(name);
    const uses = (colour: number) =>
      [...this.#named.values()].filter((shown) => shown.colour === colour).length;
    const spare = SPARE_COLOURS.reduce((least, colour) => (uses(colour) < uses(least) ? colour : least));
    this.#named.set(inspection.kernel.name, {
      inspection,
      colour: inspection.kernel.name === "C2" ? BASELINE : spare,
    });
  }

  async #toggle(name: string): Promise<void> {
    if (!this.#named.delete(name)) await this.#add(name);
    this.#address.update({ shown: [...this.#named.keys()] });
    this.#draw();
  }

  #takeSelfWeights(before: OwnKernel, after: OwnKernel): void {
    if (this.#yours.takeSelfWeights(before, after)) return;
    keep(CALIBRATED_KEY, { ...calibratedKernels(), [after.name]: after });
    this.#inTurn("The kernels could not be shown.", () => this.#showIn(this.#address.dimensions));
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
    this.#actions.show(this.#own?.kernel, dimensions);
    this.#curves.show([...named, ...own], dimensions);
    this.#export.show(
      [...own, ...named].map(({ inspection }) => inspection.kernel),
      dimensions,
    );
    fill(
      this.#cards,
      ...own.map((shown) =>
        kernelCard(shown, shown.inspection.kernel.blend ? ABOUT_BLEND : "Your polynomial"),
      ),
      ...named.map((shown) => kernelCard(shown, about(shown))),
    );
  }
}
