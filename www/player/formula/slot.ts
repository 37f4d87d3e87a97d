import { h } from "../../ui/dom.ts";
import { Notice } from "../../ui/notice.ts";
import type { Player } from "../player.ts";
import type { ApplyFormulas, FormulaEditor } from "./editor.ts";

/** A place for the formula editor, which is downloaded when a run first needs it. */
export class FormulaSlot {
  readonly element: HTMLElement = h("div", { hidden: true });
  readonly #apply: ApplyFormulas;
  #editor: Promise<FormulaEditor> | undefined;

  constructor(apply: ApplyFormulas) {
    this.#apply = apply;
  }

  async show(player: Player, offered = true, locked = false): Promise<void> {
    this.element.hidden = !offered || player.runs[0]?.config.problem !== "formula";
    if (this.element.hidden) return;
    this.#editor ??= import("./editor.ts").then(({ FormulaEditor }) => new FormulaEditor(this.#apply));
    try {
      const editor = await this.#editor;
      if (!editor.element.parentNode) this.element.append(editor.element);
      if (player.catalogue) editor.show(player.catalogue, player.runs, locked);
    } catch (error) {
      const notice = new Notice();
      notice.fail("The formula editor could not be loaded.", error);
      this.element.replaceChildren(notice.element);
    }
  }
}
