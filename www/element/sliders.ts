// The `slider` attribute: a control right under the picture that steps one key through the author's values.

import { messageOf } from "../api/error.ts";
import { keyNamed } from "../player/catalogue.ts";
import { choiceLabel, helpFor, settingOf } from "../player/key-control.ts";
import type { Run } from "../player/run.ts";
import { coalesced } from "../ui/coalesced.ts";
import { segmented } from "../ui/controls.ts";
import { fill, h, setText, symbol } from "../ui/dom.ts";
import { explainer } from "../ui/explain.ts";
import { formatShort } from "../ui/format.ts";
import { isAbort } from "../ui/notice.ts";
import type { SliderSpec } from "./slider-text.ts";

type OnEdit = (place: number, key: string, text: string) => Promise<void>;

/** One key's control. Numbers get a slider, and words get a button each. */
function makeSlider({ key: name, place, stops }: SliderSpec, onEdit: OnEdit) {
  const key = keyNamed(name);
  if (!key) return undefined;
  const named = key.label + (place > 0 ? " of the second run" : "");
  const label = named.replace("_", "");
  const complaint = h("p", { class: "complaint", role: "alert" });
  const value = h("b", { "aria-hidden": "true" });
  let running: unknown;
  /** The value that the reader has dragged to, until the run has caught up with it. */
  let wanted: string | undefined;

  const send = coalesced(async () => {
    const text = wanted;
    try {
      if (text !== undefined) await onEdit(place, name, text);
      setText(complaint, "");
    } catch (error) {
      if (!isAbort(error)) setText(complaint, messageOf(error));
    }
    if (wanted === text) wanted = undefined;
    draw();
  });
  const choose = (text: string | undefined): void => {
    wanted = text;
    draw();
    void send();
  };
  const range = h("input", { type: "range", max: stops.length - 1, "aria-label": label });
  range.addEventListener("input", () => choose(stops[range.valueAsNumber]));
  const isNumeric = !key.choices?.length && name !== "kernel" && stops.every((stop) => !Number.isNaN(+stop));
  const choices = stops.map((stop) => [stop, choiceLabel(key, stop)] as const);
  const control = isNumeric
    ? h("fieldset", { class: "joined" }, range, value)
    : segmented(label, choices, "", choose);

  function draw(): void {
    const now = String(wanted ?? running ?? "").toLowerCase();
    for (const radio of control.querySelectorAll("input")) radio.checked = radio.value.toLowerCase() === now;
    const gaps = stops.map((stop) => Math.abs(Number(stop) - Number(now)));
    range.value = String(Math.max(0, gaps.indexOf(Math.min(...gaps))));
    range.ariaValueText = now && Number.isFinite(Number(now)) ? formatShort(Number(now), 5) : now || "–";
    setText(value, range.ariaValueText);
  }

  const title = h("span", {}, explainer(symbol(named), helpFor(key)));
  return {
    element: h("div", { class: "slider", "data-key": name }, title, control, complaint),
    show(runs: readonly Run[], locked: readonly string[]): void {
      const run = runs[place];
      const now = run && (name === "kernel" ? run.status.kernel : settingOf(run, name));
      if (now !== running) setText(complaint, "");
      running = now;
      control.disabled = locked.includes(name);
      draw();
    },
  };
}

export class Sliders {
  readonly element: HTMLElement = h("div", { class: "sliders", part: "sliders", hidden: true });
  readonly #onEdit: OnEdit;
  #sliders: ReturnType<typeof makeSlider>[] = [];
  #made = "[]";

  constructor(onEdit: OnEdit) {
    this.#onEdit = onEdit;
  }

  /** The engine must have started. */
  show(specs: readonly SliderSpec[], runs: readonly Run[], locked: readonly string[]): void {
    if (JSON.stringify(specs) !== this.#made) {
      this.#made = JSON.stringify(specs);
      this.#sliders = specs.map((spec) => makeSlider(spec, this.#onEdit));
      fill(this.element, ...this.#sliders.map((slider) => slider?.element));
      this.element.hidden = specs.length === 0;
    }
    for (const slider of this.#sliders) slider?.show(runs, locked);
  }
}
