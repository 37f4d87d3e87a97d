import { type Catalogue, fitKernel, type KernelInput, type OwnKernel } from "../../api/index.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { button, field, fill, h, Notice, segmented, select, slider } from "../../ui/index.ts";

type Kind = "blend" | "polynomial";
type Form = "paper" | "powers";

const KINDS = [
  ["blend", "Blend"],
  ["polynomial", "Polynomial"],
] as const;

const FORMS = [
  ["paper", "P in w = 1 + q²P(q), as in the paper"],
  ["powers", "w itself, from q⁰ up"],
] as const;

/** Numbers as they are pasted from code, a spreadsheet or LaTeX. What is no number is left for the engine to name. */
function splitCoefficients(text: string): string[] {
  const words = text.replaceAll("−", "-").split(/[\s,;&$\\()[\]{}]+/);
  return words
    .filter(Boolean)
    .map((word) => word.replace(/(?<=[\d.])d(?=[-+]?\d)/i, "e").replace(/(?<=[\d.])f$/, ""));
}

/** The controls that define a user's kernel: sliders for a blend, or a box of coefficients. */
export class KernelEditor {
  readonly element: HTMLElement = h("div", { class: "kernels-editor" });
  readonly notice = new Notice();
  readonly #catalogue: Catalogue;
  readonly #onEdit: () => void;
  readonly #name = h("input", { type: "text", maxlength: 40, autocomplete: "off", spellcheck: "false" });
  readonly #coefficients = h("textarea", { rows: 9, spellcheck: "false" });
  readonly #body = h("div", { class: "kernels-editor" });
  #kind: Kind = "blend";
  #form: Form = "paper";
  #weights = new Map<string, number>([["C2", 1]]);
  /** The self-weights belong to one shape, and go when it changes. */
  #tables: Partial<Pick<OwnKernel, "selfWeights" | "selfWeights2d">> = {};

  constructor(catalogue: Catalogue, onEdit: () => void) {
    this.#catalogue = catalogue;
    this.#onEdit = onEdit;
    this.#name.addEventListener("input", onEdit);
    this.#coefficients.addEventListener("input", () => this.#reshaped());
  }

  /** What the controls say, which may be no kernel at all. */
  get draft(): KernelInput {
    const terms = [...(this.#form === "paper" ? [1, 0] : []), ...splitCoefficients(this.#coefficients.value)];
    const shape =
      this.#kind === "blend" ? { blend: Object.fromEntries(this.#weights) } : { polynomial: terms };
    return {
      name: this.#name.value.trim() || undefined,
      ...shape,
      ...this.#tables,
    } as KernelInput;
  }

  takeWeights({ selfWeights, selfWeights2d }: OwnKernel): void {
    this.#tables = { selfWeights, ...(selfWeights2d && { selfWeights2d }) };
  }

  load(kernel: OwnKernel): void {
    const { name, blend, polynomial = [] } = kernel;
    this.#name.value = name;
    this.takeWeights(kernel);
    this.#kind = blend ? "blend" : "polynomial";
    if (blend) this.#weights = new Map(Object.entries(blend));
    else this.#write(polynomial);
    const kinds = segmented("Kind of kernel", KINDS, this.#kind, (kind) => void this.#switchTo(kind));
    fill(this.element, field("Name", this.#name), kinds, this.#body, this.notice.element);
    this.#layOut();
  }

  #write(polynomial: readonly number[]): void {
    this.#form = polynomial[0] === 1 && polynomial[1] === 0 ? "paper" : "powers";
    this.#coefficients.value = polynomial.slice(this.#form === "paper" ? 2 : 0).join("\n");
  }

  async #switchTo(kind: Kind): Promise<void> {
    if (kind === "polynomial" && this.#coefficients.value.trim() === "") {
      // A blend that is no kernel has no fit, and leaves the box empty.
      await this.#fit().catch(() => {});
    }
    this.#kind = kind;
    this.#layOut();
    this.#reshaped();
  }

  async #fit(): Promise<void> {
    const { polynomial = [] } = await fitKernel(await sharedEngine(), {
      blend: Object.fromEntries(this.#weights),
    });
    this.#write(polynomial.map((term) => Number(term.toFixed(9))));
  }

  #reshaped(): void {
    this.#tables = {};
    this.#onEdit();
  }

  #layOut(): void {
    fill(this.#body, ...(this.#kind === "blend" ? this.#blendControls() : this.#polynomialControls()));
  }

  #polynomialControls(): HTMLElement[] {
    const form = select(FORMS, this.#form, (form) => {
      this.#form = form;
      this.#reshaped();
    });
    const refit = button("Replace by a fit to the blend", () =>
      this.#fit().then(
        () => this.#switchTo("polynomial"),
        (error) => this.notice.fail("The blend has no fit.", error),
      ),
    );
    return [field("Coefficients of", form), field("Lowest power first", this.#coefficients), refit];
  }

  #blendControls(): HTMLElement[] {
    const change = (edit: () => void): void => {
      edit();
      this.#layOut();
      this.#body.querySelector("select")?.focus();
      this.#reshaped();
    };
    const rows = [...this.#weights].map(([name, value]) => {
      const range = {
        min: Math.min(-1, Math.floor(value)),
        max: Math.max(2, Math.ceil(value)),
        step: 0.01,
        value,
      };
      const weight = slider(name, range, (weight) => {
        this.#weights.set(name, weight);
        this.#reshaped();
      });
      const remove = button(`Remove ${name}`, () => change(() => this.#weights.delete(name)), {
        kind: "quiet",
        icon: "close",
        iconOnly: true,
      });
      remove.disabled = this.#weights.size === 1;
      return h("div", { class: "kernels-weight" }, weight, remove);
    });
    const unused = this.#catalogue.kernels.map(({ name }) => name).filter((name) => !this.#weights.has(name));
    const add = select([["", "Add a kernel…"], ...unused], "", (name) =>
      change(() => this.#weights.set(name, 0.2)),
    );
    add.ariaLabel = "Add a kernel to the blend";
    return [
      ...rows,
      add,
      h("p", { class: "muted small" }, "Only the weights’ ratios matter, and some may be negative."),
    ];
  }
}
