import type { PlayerView } from "../../player/player-view.ts";
import { h } from "../../ui/index.ts";

/** A window this much wider than it is high has room for plots beside one square picture. */
const SPARE_WIDTH = 400;
/** A picture wider than this for its height needs all the room for itself. */
const WIDE_ASPECT = 1.3;
/** Below this, run.css has one column. */
const TWO_COLUMNS = 1060;

/** Keeps the main plots on the first screen: beside a lone picture, or else in the returned element, under the note. */
export function placeLeadPlots(playerView: PlayerView, signal: AbortSignal): HTMLElement {
  const [underNote, besidePicture] = [h("div", { class: "run-lead" }), h("div", { class: "run-beside" })];
  playerView.gallery.append(besidePicture);
  const place = (): void => {
    const roomy = innerWidth >= Math.max(TWO_COLUMNS, innerHeight + SPARE_WIDTH);
    const isWide = (playerView.figures[0]?.viewport.aspect ?? 1) > WIDE_ASPECT;
    const beside = roomy && !isWide && playerView.element.dataset.layout === "single";
    [underNote.hidden, besidePicture.hidden] = [beside, !beside];
    playerView.plots.leadWith(beside ? besidePicture : underNote, beside ? 2 : 1);
  };
  const layouts = new MutationObserver(place);
  layouts.observe(playerView.element, { attributeFilter: ["data-layout", "style"] });
  addEventListener("resize", place, { signal });
  place();
  return underNote;
}
