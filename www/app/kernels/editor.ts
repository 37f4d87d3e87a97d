import type { Catalogue } from "../../api/index.ts";
import { button, field, fill, h, Notice, segmented, select, slider } from "../../ui/index.ts";
import { EXAMPLE, type KernelDraft, tablesOf, withBlend } from "./draft.ts";

const KINDS = [
  ["blend", "Blend"],
  ["polynomial", "Polynomial"],
] as const;

const FORMS = [
  ["paper", "P in w = 1 + q²P(q), as in the paper"],
  ["powers", "w itself, from q⁰ up"],
] as const;

/** `loss` names an edit that discards something, in words that can follow "Undo". */
type OnEdit = (draft: KernelDraft, loss?: string) => void;

/** The controls that define a user's kernel: sliders for a blend, or a box of coefficients. */
export class KernelEditor {
  readonly element: HTMLElement;
  readonly notice = new Notice();
  readonly #catalogue: Catalogue;
  readonly #onEdit: OnEdit;
  readonly #name = h("input", { type: "text", maxlength: 40, autocomplete: "off", spellcheck: "false" });
  readonly #kinds = segmented("Kind of kernel", KINDS, "blend", (kind) => this.#switchTo(kind));
  readonly #form = select(FORMS, "paper", (form) => this.#reshape({ ...this.#draft, form, isFit: false }));
  readonly #coefficients = h("textarea", { rows: 9, spellcheck: "false" });
  readonly #refit = button("Replace by a fit to the blend", () =>
    this.#onEdit({ ...this.#draft, coefficients: "", isFit: true }, "replacing the coefficients"),
  );
  readonly #aboutFit = h("p", { class: "muted small" }, "This is a fit to the blend, until you edit it.");
  readonly #blend = h("div", { class: "kernels-editor" });
  readonly #polynomial: HTMLElement;
  #draft = EXAMPLE;
  /** The blend that the sliders now show. */
  #slid: KernelDraft["blend"] | undefined;

  constructor(catalogue: Catalogue, onEdit: OnEdit) {
    this.#catalogue = catalogue;
    this.#onEdit = onEdit;
    this.#name.addEventListener("input", () => onEdit({ ...this.#draft, name: this.#name.value }));
    this.#coefficients.addEventListener("input", () =>
      this.#reshape({ ...this.#draft, coefficients: this.#coefficients.value, isFit: false }),
    );
    this.#polynomial = h(
      "div",
      { class: "kernels-editor" },
      field("Coefficients of", this.#form),
      field("Lowest power first", this.#coefficients),
      this.#aboutFit,
      this.#refit,
    );
    const parts = [
      field("Name", this.#name),
      this.#kinds,
      this.#blend,
      this.#polynomial,
      this.notice.element,
    ];
    this.element = h("div", { class: "kernels-editor" }, ...parts);
  }

  /** Leaves alone the controls that already say the same, so that a caret or a slider in use is not disturbed. */
  show(draft: KernelDraft): void {
    this.#draft = draft;
    if (this.#name.value !== draft.name) this.#name.value = draft.name;
    if (this.#coefficients.value !== draft.coefficients) this.#coefficients.value = draft.coefficients;
    this.#form.value = draft.form;
    for (const radio of this.#kinds.querySelectorAll("input")) radio.checked = radio.value === draft.kind;
    this.#blend.hidden = draft.kind !== "blend";
    this.#polynomial.hidden = draft.kind !== "polynomial";
    this.#aboutFit.hidden = !draft.isFit;
    this.#refit.hidden = draft.isFit;
    if (draft.blend !== this.#slid) fill(this.#blend, ...this.#blendControls());
    this.#slid = draft.blend;
  }

  #switchTo(kind: KernelDraft["kind"]): void {
    const isEmpty = this.#draft.coefficients.trim() === "";
    this.#onEdit({ ...this.#draft, kind, ...(isEmpty && { coefficients: "", isFit: true }) });
  }

  #reshape(draft: KernelDraft, loss?: string): void {
    const losesWeights = tablesOf(this.#draft) && !tablesOf(draft);
    this.#onEdit(draft, loss ?? (losesWeights ? "the change of a calibrated shape" : undefined));
  }

  #blendControls(): HTMLElement[] {
    const changeMembers = (blend: KernelDraft["blend"], loss?: string): void => {
      this.#reshape(withBlend(this.#draft, blend), loss);
      this.#blend.querySelector("select")?.focus();
    };
    const members = Object.entries(this.#draft.blend);
    const rows = members.map(([name, value]) => {
      const range = {
        min: Math.min(-1, Math.floor(value)),
        max: Math.max(2, Math.ceil(value)),
        step: 0.01,
        value,
      };
      const weight = slider(name, range, (weight) => {
        this.#slid = { ...this.#draft.blend, [name]: weight };
        this.#reshape(withBlend(this.#draft, this.#slid));
      });
      const leaveOut = (): void => {
        const { [name]: _, ...others } = this.#draft.blend;
        changeMembers(others, `removing ${name}`);
      };
      const remove = button(`Remove ${name}`, leaveOut, { kind: "quiet", icon: "close", iconOnly: true });
      remove.disabled = members.length === 1;
      return h("div", { class: "kernels-weight" }, weight, remove);
    });
    const unused = this.#catalogue.kernels
      .map(({ name }) => name)
      .filter((name) => !(name in this.#draft.blend));
    const add = select([["", "Add a kernel…"], ...unused], "", (name) =>
      changeMembers({ ...this.#draft.blend, [name]: 0.2 }),
    );
    add.ariaLabel = "Add a kernel to the blend";
    return [
      ...rows,
      add,
      h("p", { class: "muted small" }, "Only the weights’ ratios matter, and some may be negative."),
    ];
  }
}
