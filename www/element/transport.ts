import { button, progress, segmented, select } from "../ui/controls.ts";
import { fill, h, setText } from "../ui/dom.ts";
import { icon } from "../ui/icons.ts";
import { COLOUR_NAMES, type Colour, type Display, DRAW_NAMES, type Draw } from "./display.ts";
import type { Player } from "./player.ts";

export const TRANSPORT_CONTROLS = ["play", "step", "reset", "draw", "colour"];

export interface TransportActions {
  togglePlay(): void;
  step(): void;
  reset(): void;
  changeDisplay(change: Display): void;
}

/** The bar above the pictures: playback, the clock, and how the gas is drawn. */
export class Transport {
  readonly element: HTMLElement;
  readonly #controls;
  readonly #time = h("span", { class: "clock-time" });
  readonly #progress = progress("Progress of the run");

  constructor(actions: TransportActions) {
    const drawChoices = Object.entries(DRAW_NAMES) as [Draw, string][];
    const colourChoices = Object.entries(COLOUR_NAMES) as [Colour, string][];
    this.#controls = {
      play: button("Play", actions.togglePlay, { kind: "primary", icon: "play" }),
      step: button("Step", actions.step, { icon: "step", iconOnly: true }),
      reset: button("Reset", actions.reset, { icon: "reset", iconOnly: true }),
      draw: segmented("Draw", drawChoices, "particles", (draw) => actions.changeDisplay({ draw })),
      colour: select(colourChoices, "density", (colour) => actions.changeDisplay({ colour })),
    };
    const { play, step, reset, draw, colour } = this.#controls;
    for (const [name, control] of Object.entries(this.#controls)) control.dataset.control = name;
    colour.ariaLabel = colour.title = "Colour by";
    const clock = h("div", { class: "clock" }, this.#time, this.#progress);
    const display = h("div", { class: "row" }, draw, colour);
    this.element = h("div", { class: "transport", part: "transport" }, play, step, reset, clock, display);
  }

  offer(shown: readonly string[], locked: readonly string[]): void {
    for (const [name, control] of Object.entries(this.#controls)) {
      control.disabled = locked.includes(name);
      control.hidden = !control.disabled && !shown.includes(name);
    }
  }

  showDisplay({ draw, colour }: { draw: Draw; colour: Colour }): void {
    for (const radio of this.#controls.draw.querySelectorAll("input")) radio.checked = radio.value === draw;
    this.#controls.colour.value = colour;
  }

  update(player: Player): void {
    const { play } = this.#controls;
    const label = player.playing ? "Pause" : player.ended || player.failure ? "Replay" : "Play";
    if (play.textContent !== label) fill(play, icon(player.playing ? "pause" : "play"), label);
    const statuses = player.lanes.map(({ status }) => status);
    const iteration = Math.max(0, ...statuses.map((status) => status.iteration));
    const glassOnly = player.endTime === 0 && player.time === 0;
    const counting = iteration > 0 && (glassOnly || !player.ready);
    setText(this.#time, counting ? `iteration ${iteration}` : `t = ${player.time.toFixed(3)}`);
    const timeless = glassOnly && player.ready && iteration === 0;
    this.#time.hidden = this.#progress.hidden = timeless;
    const formed = Math.min(...statuses.map((status) => status.progress));
    this.#progress.value = glassOnly ? formed : Math.min(player.time / player.endTime, 1);
  }
}
