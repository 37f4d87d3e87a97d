import type { Pair } from "./viewport.ts";

export const MAX_ZOOM = 32;

/** The magnification, and the middle of the picture in shares of the box from -0.5 to 0.5. */
export type Zoom = readonly [factor: number, x: number, y: number];

export const WHOLE_BOX: Zoom = [1, 0, 0];

/** The nearest zoom that keeps the picture full. */
function bounded(factor: number, x: number, y: number): Zoom {
  const room = 0.5 - 0.5 / factor;
  const within = (place: number): number => Math.min(Math.max(place, -room), room);
  return [factor, within(x), within(y)];
}

/** Magnifies by `change`, holding still what is at the place `about` in the picture. */
export function magnified([factor, x, y]: Zoom, change: number, about: Pair): Zoom {
  const next = Math.min(Math.max(factor * change, 1), MAX_ZOOM);
  const shift = 1 / factor - 1 / next;
  return bounded(next, x + about[0] * shift, y + about[1] * shift);
}

/** Slides the gas by these shares of the picture. */
export function panned([factor, x, y]: Zoom, by: Pair): Zoom {
  return bounded(factor, x - by[0] / factor, y - by[1] / factor);
}

/** Brings a point of the box, in shares of it, to the place `at` in the picture. */
export function placed([factor]: Zoom, [x, y]: Pair, at: Pair): Zoom {
  return bounded(factor, x - at[0] / factor, y - at[1] / factor);
}

export function readZoom(text: string): Zoom {
  const numbers = text.split(",").map(Number);
  const [factor = Number.NaN, x = 0, y = 0] = numbers;
  const inBox = Math.abs(x) <= 0.5 && Math.abs(y) <= 0.5;
  if ([1, 3].includes(numbers.length) && factor >= 1 && factor <= MAX_ZOOM && inBox)
    return bounded(factor, x, y);
  throw new Error(
    `“zoom” is “${text}”, but must be a factor from 1 to ${MAX_ZOOM}, and perhaps a centre from -0.5 to 0.5 of the box: 4,0.2,0.`,
  );
}
