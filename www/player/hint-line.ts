import { button } from "../ui/controls.ts";
import { fill, h, setText } from "../ui/dom.ts";
import type { Run } from "./run.ts";

const INVITATIONS: [control: string, mouse: string, finger: string][] = [
  ["probe", "Point at a particle to see its neighbours.", "Tap a particle to see its neighbours."],
  ["stir", "Drag to stir the gas.", "Swipe sideways to stir."],
];

/** Why a run has no exact solution any more. */
export function caveatOf({ config, problem, status, stirred }: Run, hideExact: boolean): string | undefined {
  if (hideExact) return undefined;
  if (!stirred) return status.note;
  return problem.solved || config.exact
    ? "The gas has been stirred, so it has no exact solution."
    : undefined;
}

interface HintState {
  stirred: boolean;
  zoomed: boolean;
  /** A caveat about the run, which is shown in place of the hints. */
  caveat: string | undefined;
  fluid: "gas" | "water";
}

/** The line under the controls. It says what the reader can do to the pictures, and offers to undo any stirring. */
export class HintLine {
  readonly element: HTMLElement = h("p", { class: "hint", part: "hint" });
  readonly #words = h("span");
  readonly #undo: HTMLElement;

  constructor(undo: () => void) {
    this.#undo = button("Undo the stirring", undo, { kind: "quiet", icon: "reset" });
    fill(this.element, this.#words, this.#undo);
  }

  update(offered: readonly string[], { stirred, zoomed, caveat, fluid }: HintState): void {
    const finger = matchMedia("(pointer: coarse)").matches;
    const words = INVITATIONS.filter(([control]) => offered.includes(control)).map((ways) =>
      ways[finger ? 2 : 1].replace("gas", fluid),
    );
    if (zoomed && offered.includes("zoom")) {
      const held = finger ? "Two fingers move" : "Shift and drag moves";
      words.push(`${offered.includes("stir") ? held : "Dragging moves"} the picture.`);
    }
    setText(this.#words, caveat ?? words.join(" "));
    this.#undo.hidden = !stirred || !offered.includes("stir");
    this.element.hidden = words.length === 0 && !caveat;
  }
}
