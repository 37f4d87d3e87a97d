import { h } from "../../ui/dom.ts";
import { Notice } from "../../ui/notice.ts";
import type { Player } from "../player.ts";
import type { Appearance } from "../player-view.ts";
import type { FormulaActions, FormulaEditor } from "./editor.ts";

/** A place for the formula editor, which is downloaded when a run first needs it. */
export class FormulaSlot {
  readonly element: HTMLElement = h("div", { hidden: true });
  readonly #actions: FormulaActions;
  #loading: Promise<FormulaEditor> | undefined;
  #editor: FormulaEditor | undefined;

  constructor(actions: FormulaActions) {
    this.#actions = actions;
  }

  async show(player: Player, { controls, locked }: Pick<Appearance, "controls" | "locked">): Promise<void> {
    this.element.hidden = ![...controls, ...locked].includes("formula") || !player.runs[0]?.problem.typed;
    if (this.element.hidden) return;
    this.#loading ??= import("./editor.ts").then(({ FormulaEditor }) => new FormulaEditor(this.#actions));
    try {
      this.#editor = await this.#loading;
      if (!this.#editor.element.parentNode) this.element.append(this.#editor.element);
      if (player.catalogue) this.#editor.show(player.catalogue, player.runs, locked);
    } catch (error) {
      const notice = new Notice();
      notice.fail("The formula editor could not be loaded.", error);
      this.element.replaceChildren(notice.element);
    }
  }

  forgetDrafts(): void {
    this.#editor?.forgetDrafts();
  }
}
