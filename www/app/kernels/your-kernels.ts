import {
  type Catalogue,
  fitKernel,
  inspectKernel,
  type KernelInput,
  type KernelInspection,
  type OwnKernel,
} from "../../api/index.ts";
import type { Dimensions } from "../../player/kernels/dimensions.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { button, fill, h, Notice } from "../../ui/index.ts";
import { showRefusal } from "../files/refusal.ts";
import { withStorage } from "../storage.ts";
import { UndoHistory } from "../undo.ts";
import { draftOf, inputOf, type KernelDraft, needsFit, withPolynomial, withSelfWeights } from "./draft.ts";
import { KernelEditor } from "./editor.ts";
import { Shelf } from "./shelf.ts";

/** A place on the shelf, and what it held. */
interface Place {
  id: string;
  draft?: KernelDraft | undefined;
}

/** Up to 0.2.0 the page kept one kernel, here. */
const SINGLE_KERNEL_KEY = "glassbox.kernel";
const LONGEST_NAME = 40;

const nameOf = ({ name }: KernelDraft): string => name.trim() || "Custom";

/** The shelf of the user's kernels, and the editor of the chosen one. */
export class YourKernels {
  readonly element: HTMLElement;
  readonly #shelf: Shelf;
  readonly #editor: KernelEditor;
  readonly #onChange: () => void;
  readonly #menu = h("select", { name: "shelf", "aria-label": "Your shelf of kernels" });
  readonly #delete: HTMLButtonElement;
  readonly #storageNotice = new Notice();
  readonly #undo = new UndoHistory<Place>("shelf.undo.v1", (place) => this.#swap(place));
  /** The place and the draft that each inspected kernel came from. */
  readonly #origins = new WeakMap<OwnKernel, Required<Place>>();

  constructor(catalogue: Catalogue, signal: AbortSignal, onChange: () => void) {
    this.#onChange = onChange;
    this.#shelf = new Shelf(signal, () => this.#changed());
    this.#editor = new KernelEditor(catalogue, (draft, loss) => {
      if (loss) this.#undo.record(loss, this.#place);
      this.#shelf.set(this.#shelf.id, draft);
      this.#changed();
    });
    this.#menu.addEventListener("change", () => {
      this.#shelf.choose(this.#menu.value);
      this.#changed();
    });
    const copy = button("New kernel, as a copy of this one", () => this.#copy(), {
      icon: "plus",
      iconOnly: true,
    });
    this.#delete = button("Delete this kernel", () => this.#remove(), { icon: "bin", iconOnly: true });
    const shelf = h("div", { class: "kernels-shelf" }, this.#menu, copy, this.#delete);
    const parts = [shelf, this.#storageNotice.element, this.#editor.element, this.#undo.element];
    this.element = h("div", { class: "kernels-editor" }, ...parts);
    this.#show();
  }

  /** Moves the kernel that an earlier version kept onto the shelf. */
  async migrate(): Promise<void> {
    const text = withStorage(() => localStorage.getItem(SINGLE_KERNEL_KEY));
    if (!text) return;
    const kernel = JSON.parse(text);
    // The kernel may be valid only in 2D.
    await this.adopt(kernel, 3).catch(() => this.adopt(kernel, 2));
    if (this.#shelf.isSaved) localStorage.removeItem(SINGLE_KERNEL_KEY);
  }

  /**
   * Adds a kernel to the shelf, unless it is there already, and puts it in the editor. Rejects if it is not a valid
   * kernel.
   */
  async adopt(given: unknown, dimensions: Dimensions): Promise<void> {
    const engine = await sharedEngine();
    const read = async (input: unknown) =>
      (await inspectKernel(engine, input as KernelInput, { dimensions })).kernel;
    const kernel = await read(given);
    let twin: string | undefined;
    for (const [id, draft] of this.#shelf.drafts) {
      const other = nameOf(draft) === kernel.name && (await read(inputOf(draft)).catch(() => undefined));
      if (JSON.stringify(other) === JSON.stringify(kernel)) twin = id;
    }
    if (twin) this.#shelf.choose(twin);
    else this.#shelf.add(draftOf(kernel));
    this.#changed();
  }

  /** Inspects the kernel in the editor. If it is not valid, this shows why under the editor and returns nothing. */
  async inspect(dimensions: Dimensions): Promise<KernelInspection | undefined> {
    try {
      await this.#fitIfNeeded();
      const { id, draft } = this.#shelf;
      const inspection = await inspectKernel(await sharedEngine(), inputOf(draft), { dimensions });
      this.#origins.set(inspection.kernel, { id, draft });
      this.#editor.notice.clear();
      return inspection;
    } catch (error) {
      showRefusal(
        this.#editor.notice,
        needsFit(this.#shelf.draft) ? "The blend has no fit." : "Refused.",
        error,
        "kernel",
      );
      return undefined;
    }
  }

  /**
   * Gives the self-weights of `after` to the shape that `before` was inspected from, even if the editor has moved on.
   * Returns whether that was one of the user's.
   */
  takeSelfWeights(before: OwnKernel, after: OwnKernel): boolean {
    const { id, draft: calibrated } = this.#origins.get(before) ?? {};
    if (!id || !calibrated) return false;
    const draft = id === this.#shelf.id ? this.#shelf.draft : this.#shelf.drafts.get(id);
    if (draft) this.#shelf.set(id, withSelfWeights(draft, calibrated, after));
    this.#changed();
    return true;
  }

  get #place(): Place {
    return { id: this.#shelf.id, draft: this.#shelf.draft };
  }

  async #fitIfNeeded(): Promise<void> {
    while (needsFit(this.#shelf.draft)) {
      const { id, draft } = this.#shelf;
      const { polynomial = [] } = await fitKernel(await sharedEngine(), { blend: draft.blend });
      if (draft !== this.#shelf.draft) continue;
      const rounded = polynomial.map((term) => Number(term.toFixed(9)));
      this.#shelf.set(id, withPolynomial(draft, rounded));
      this.#show();
    }
  }

  #copy(): void {
    const { id, draft } = this.#shelf;
    this.#shelf.set(id, draft);
    const names = [...this.#shelf.drafts.values()].map(nameOf);
    const stem = nameOf(draft)
      .replace(/ \d+$/, "")
      .slice(0, LONGEST_NAME - 4);
    let number = 2;
    while (names.includes(`${stem} ${number}`)) number += 1;
    this.#shelf.add({ ...draft, name: `${stem} ${number}` });
    this.#changed();
  }

  #remove(): void {
    this.#undo.record(`deleting ${nameOf(this.#shelf.draft)}`, this.#place);
    this.#shelf.remove(this.#shelf.id);
    this.#changed();
  }

  #swap({ id, draft }: Place): Place {
    const before = { id, draft: this.#shelf.drafts.get(id) };
    this.#shelf.choose(id);
    if (draft) this.#shelf.set(id, draft);
    else this.#shelf.remove(id);
    this.#changed();
    return before;
  }

  #changed(): void {
    this.#show();
    this.#onChange();
  }

  #show(): void {
    const { id, draft, drafts, isSaved } = this.#shelf;
    const listed = [...new Map([...drafts, [id, draft]])];
    const names = listed.map(([, draft]) => nameOf(draft));
    const options = listed.map(([value], at) => {
      const namesakes = names.slice(0, at).filter((name) => name === names[at]).length;
      return h("option", { value }, names[at], namesakes > 0 && ` (${namesakes + 1})`);
    });
    fill(this.#menu, ...options);
    this.#menu.value = id;
    this.#delete.disabled = drafts.size === 0;
    this.#editor.show(draft);
    if (isSaved) this.#storageNotice.clear();
    else if (this.#storageNotice.element.hidden)
      this.#storageNotice.show(
        "warning",
        "Not kept.",
        "The browser is full, or stores nothing. Save your kernel.",
      );
  }
}
