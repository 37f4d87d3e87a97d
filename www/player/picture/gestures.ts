// Turns a mouse, fingers and keys on a picture into what they mean.

import type { Pair } from "./viewport.ts";

/** Places and movements are in shares of the picture, which runs from -0.5 to 0.5 across and up. */
export interface Intents {
  /** The pointer is over this place, or has left. */
  point(at: Pair | undefined): void;
  /** A click, a tap or the keyboard's cursor. */
  choose(at: Pair): void;
  drag(from: Pair, to: Pair): void;
  release(): void;
  /** Each of these returns whether it handled the gesture. If it did not, the browser keeps the event. */
  zoom(factor: number, about: Pair): boolean;
  pan(by: Pair): boolean;
  dismiss(): boolean;
}

/** A press that strays further than this many pixels is a drag. */
const TAP_SLOP = 5;
const KEY_STEP = 0.02;
const KEY_STROKE = 0.08;
const KEY_ZOOM = 1.5;
const ARROWS: Record<string, Pair> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOM_KEYS: Record<string, number> = { "+": KEY_ZOOM, "=": KEY_ZOOM, "-": 1 / KEY_ZOOM, "0": 0 };

const inside = (share: number): number => Math.min(Math.max(share, -0.5), 0.5);

function placeOf(pad: HTMLElement, { clientX, clientY }: MouseEvent): Pair {
  const { left, top, width, height } = pad.getBoundingClientRect();
  return [inside((clientX - left) / width - 0.5), inside(0.5 - (clientY - top) / height)];
}

function watchPointers(pad: HTMLElement, intents: Intents): void {
  const pressed = new Map<number, PointerEvent>();
  let dragging = false;
  /** The finger that stays down after a pinch must not start stirring. */
  let pinched = false;

  const pan = (before: MouseEvent, now: MouseEvent, share: number): void => {
    const [across, down] = [now.clientX - before.clientX, now.clientY - before.clientY];
    intents.pan([(share * across) / pad.clientWidth, (-share * down) / pad.clientHeight]);
  };
  const apart = (a: MouseEvent, b: MouseEvent): number =>
    Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);

  pad.addEventListener("pointerdown", (event) => {
    if (event.button > 1) return;
    pad.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, event);
    dragging = pressed.size > 1;
  });
  pad.addEventListener("pointermove", (event) => {
    const before = pressed.get(event.pointerId);
    if (!before) return intents.point(placeOf(pad, event));
    if (!dragging && apart(before, event) < TAP_SLOP) return;
    dragging = true;
    pressed.set(event.pointerId, event);
    const other = [...pressed.values()].find((finger) => finger !== event);
    if (other) {
      // The other finger is still for this event, so the picture stretches away from it.
      intents.zoom(apart(event, other) / Math.max(apart(before, other), 1), placeOf(pad, other));
      pan(before, event, 0.5);
      pinched = true;
    } else if (event.shiftKey || event.buttons === 4 || pinched) {
      pan(before, event, 1);
    } else {
      intents.drag(placeOf(pad, before), placeOf(pad, event));
    }
  });
  const lift = (event: PointerEvent): void => {
    if (!pressed.delete(event.pointerId) || pressed.size > 0) return;
    if (dragging) intents.release();
    else if (event.type === "pointerup") intents.choose(placeOf(pad, event));
    pinched = false;
  };
  pad.addEventListener("pointerup", lift);
  pad.addEventListener("pointercancel", lift);
  pad.addEventListener("pointerleave", () => intents.point(undefined));
  pad.addEventListener(
    "wheel",
    (event) => {
      // A bare wheel belongs to the page. A trackpad's pinch arrives as the wheel with Control.
      if (!event.ctrlKey && !event.metaKey && !pad.closest(".expanded")) return;
      const factor = Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY), 30) * 0.01);
      if (intents.zoom(factor, placeOf(pad, event))) event.preventDefault();
    },
    { passive: false },
  );
}

function watchKeys(pad: HTMLElement, intents: Intents): void {
  let cursor: Pair = [0, 0];

  const move = ([across, up]: Pair, stirring: boolean): boolean => {
    const from = cursor;
    const step = stirring ? KEY_STROKE : KEY_STEP;
    const wanted: Pair = [from[0] + step * across, from[1] + step * up];
    cursor = [inside(wanted[0]), inside(wanted[1])];
    // At the edge of a magnified picture, the picture moves instead.
    intents.pan([cursor[0] - wanted[0], cursor[1] - wanted[1]]);
    if (stirring) intents.drag(from, cursor);
    else intents.choose(cursor);
    return true;
  };

  const obey = ({ key, shiftKey }: KeyboardEvent): boolean => {
    const [arrow, factor] = [ARROWS[key], ZOOM_KEYS[key]];
    if (arrow) return move(arrow, shiftKey);
    if (factor !== undefined) return intents.zoom(factor, cursor);
    if (key === "Enter") return move([0, 0], false);
    return key === "Escape" && intents.dismiss();
  };

  pad.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey && obey(event)) event.preventDefault();
  });
  pad.addEventListener("keyup", ({ key }) => key in ARROWS && intents.release());
}

export function watchGestures(pad: HTMLElement, intents: Intents): void {
  watchPointers(pad, intents);
  watchKeys(pad, intents);
}
