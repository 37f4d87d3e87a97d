import { progress } from "../ui/controls.ts";
import { fill, h, setText } from "../ui/dom.ts";
import type { Player } from "./player.ts";

/** The slider's stops. An arrow key moves it by one, and the times are round numbers. */
const STOPS = 200;

/** The clock, and a bar that drags time. Where time cannot be dragged, the bar only shows progress. */
export class TimeBar {
  readonly element: HTMLElement;
  readonly slider = h("input", { type: "range", min: 0, max: STOPS, value: 0, "aria-label": "Time" });
  offered = false;
  readonly #time = h("span", { class: "clock-time" });
  readonly #progress = progress("Progress of the run");
  readonly #marks = h("div", { class: "clock-marks" });
  #marked = "";

  constructor(player: Player) {
    const track = h("div", { class: "clock-track" }, this.#progress, this.slider, this.#marks);
    this.element = h("div", { class: "clock" }, this.#time, track);
    this.slider.addEventListener("input", () => {
      player.scrub(Number(((player.endTime * this.slider.valueAsNumber) / STOPS).toPrecision(10)));
    });
  }

  update(player: Player): void {
    const { endTime, time, ready, runs } = player;
    const statuses = runs.map(({ status }) => status);
    const iteration = Math.max(0, ...statuses.map((status) => status.iteration));
    const glassOnly = endTime === 0 && time === 0;
    const counting = iteration > 0 && (glassOnly || !ready);
    const decimals = endTime > 0 && endTime < 0.1 ? 4 : 3;
    setText(this.#time, counting ? `iteration ${iteration}` : `t = ${time.toFixed(decimals)}`);
    const timeless = glassOnly && ready && iteration === 0;
    const draggable = this.offered && endTime > 0;
    this.#time.hidden = timeless;
    this.#progress.hidden = timeless || draggable;
    this.slider.hidden = !draggable;

    const share = (at: number): number => (endTime > 0 ? Math.min(at / endTime, 1) : 0);
    this.#progress.value =
      glassOnly && runs.length > 0 ? Math.min(...statuses.map((status) => status.progress)) : share(time);
    if (!player.scrubbing) this.slider.valueAsNumber = STOPS * share(time);
    this.slider.style.setProperty("--done", share(time).toFixed(3));
    // A screen reader would otherwise recite a playing run.
    if (!player.playing) this.slider.ariaValueText = this.#time.textContent;
    this.#mark(draggable ? (runs[0]?.pushTimes ?? []).map((at) => share(at).toFixed(3)) : []);
  }

  /** A tick for each moment of stirring. */
  #mark(shares: string[]): void {
    if (String(shares) === this.#marked) return;
    this.#marked = String(shares);
    fill(this.#marks, ...[...new Set(shares)].map((share) => h("i", { style: `--at: ${share}` })));
  }
}
