import { button, checkbox, segmented, select } from "../ui/controls.ts";
import { fill, h } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { COLOUR_NAMES, type Colour, type Display, DRAW_NAMES, type Draw } from "./display.ts";
import { MAX_ZOOM } from "./picture/zoom.ts";
import type { Player } from "./player.ts";
import { TimeBar } from "./time-bar.ts";

export const TRANSPORT_CONTROLS = ["play", "step", "reset", "time", "draw", "colour", "overlay"];

export interface TransportActions {
  changeDisplay(change: Display): void;
  magnify(factor: number): void;
  toggleFullScreen(): void;
}

/** The bar under the pictures: playback, time, and how the gas is drawn. */
export class Transport {
  readonly element: HTMLElement;
  readonly #controls;
  /** It is there only while the picture has an exact answer to draw. */
  readonly #overlay: HTMLLabelElement;
  readonly #timeBar: TimeBar;
  readonly #zoomButtons: [HTMLButtonElement, HTMLButtonElement];

  constructor(player: Player, actions: TransportActions) {
    const drawChoices = Object.entries(DRAW_NAMES) as [Draw, string][];
    const colourChoices = Object.entries(COLOUR_NAMES) as [Colour, string][];
    // The player announces its own failures.
    const ignore = (): void => {};
    const togglePlay = (): void => (player.playing ? player.pause() : player.play());
    this.#timeBar = new TimeBar(player);
    this.#zoomButtons = [
      button("Zoom out", () => actions.magnify(1 / 2), { icon: "zoomOut", iconOnly: true }),
      button("Zoom in", () => actions.magnify(2), { icon: "zoomIn", iconOnly: true }),
    ];
    this.#overlay = checkbox("Exact answer", false, (on) =>
      actions.changeDisplay({ overlay: on ? "exact" : "none" }),
    );
    this.#overlay.title = "Draw lines where the edges of the dye should be";
    this.#controls = {
      overlay: h("fieldset", { class: "joined" }),
      play: button("Play", togglePlay, { kind: "primary", icon: "play" }),
      step: button("Step", () => player.step().catch(ignore), { icon: "step", iconOnly: true }),
      reset: button("Reset", () => player.startOver().catch(ignore), { icon: "reset", iconOnly: true }),
      draw: segmented("Draw", drawChoices, "particles", (draw) => actions.changeDisplay({ draw })),
      colour: select(colourChoices, "density", (colour) => actions.changeDisplay({ colour })),
      zoom: h("fieldset", { class: "joined", "aria-label": "Zoom" }, ...this.#zoomButtons),
      fullscreen: button("Full screen", actions.toggleFullScreen, { icon: "expand", iconOnly: true }),
    };
    const { play, step, reset, overlay, draw, colour, zoom, fullscreen } = this.#controls;
    for (const [name, control] of Object.entries(this.#controls)) control.dataset.control = name;
    this.#timeBar.slider.dataset.control = "time";
    colour.ariaLabel = colour.title = "Colour by";
    this.element = h(
      "div",
      { class: "transport", part: "transport" },
      h("div", { class: "row playback" }, play, step, reset, this.#timeBar.element),
      overlay,
      h("div", { class: "row looks" }, draw, colour, zoom, fullscreen),
    );
  }

  offer(shown: readonly string[], locked: readonly string[]): void {
    for (const [name, control] of Object.entries(this.#controls)) {
      control.disabled = locked.includes(name);
      control.hidden = !control.disabled && !shown.includes(name);
    }
    this.#timeBar.slider.disabled = locked.includes("time");
    this.#timeBar.offered = locked.includes("time") || shown.includes("time");
  }

  showDisplay({ draw, colour }: { draw: Draw; colour: Colour }): void {
    for (const radio of this.#controls.draw.querySelectorAll("input")) radio.checked = radio.value === draw;
    this.#controls.colour.value = colour;
  }

  showOverlay(possible: boolean, on: boolean): void {
    const { overlay } = this.#controls;
    if (overlay.hasChildNodes() !== possible) fill(overlay, possible && this.#overlay);
    (this.#overlay.control as HTMLInputElement).checked = on;
  }

  showZoom(factor: number): void {
    // A button that was truly disabled would drop the keyboard's focus.
    const [out, closer] = this.#zoomButtons;
    out.ariaDisabled = String(factor <= 1);
    closer.ariaDisabled = String(factor >= MAX_ZOOM);
  }

  showExpanded(expanded: boolean): void {
    const { fullscreen } = this.#controls;
    fullscreen.ariaLabel = fullscreen.title = expanded ? "Leave full screen" : "Full screen";
    fill(fullscreen, icon(expanded ? "shrink" : "expand"));
  }

  update(player: Player): void {
    const { play } = this.#controls;
    const label = player.playing ? "Pause" : player.ended || player.failure ? "Replay" : "Play";
    if (play.textContent !== label) fill(play, icon(player.playing ? "pause" : "play"), h("span", {}, label));
    this.#timeBar.update(player);
  }
}
