// A probed particle, three ways: on the picture, magnified, and on its kernel's curve.

import { drawLabel, type Theme } from "../../plot/theme.ts";
import type { Rectangle } from "../picture/axes.ts";
import type { Pair } from "../picture/viewport.ts";

type Context = CanvasRenderingContext2D;

/** A particle and its neighbours, in the plane of the picture. */
export interface Neighbourhood {
  index: number;
  place: Pair;
  support: number;
  density: number;
  /** The particle's own term in the sum, and its neighbours' terms, nearest first. */
  ownTerm: number;
  neighbours: { offset: Pair; q: number; term: number }[];
  /** The walls within reach, each with its axis and its offset along that. Neighbours past one are mirror images. */
  walls: { axis: number; offset: number }[];
  /** The kernel at even steps of q from 0 to 1, over its value at 0. */
  curve: ArrayLike<number>;
}

const GROUND = "#090c12";
const SELF = "#fff";
/** Weights from nothing to the greatest, on the pictures' dark ground. */
const SHADES = [
  [70, 84, 130],
  [226, 88, 140],
  [255, 214, 102],
] as const;

function weightAt({ curve }: Neighbourhood, q: number): number {
  const at = Math.min(Math.max(q, 0), 1) * (curve.length - 1);
  const [below = 0, above = below] = [curve[Math.floor(at)], curve[Math.ceil(at)]];
  return below + (above - below) * (at % 1);
}

/** The root spreads the many small weights over more of the scale. */
function shade(weight: number): string {
  const at = 2 * Math.min(Math.sqrt(Math.max(weight, 0) / 0.6), 1);
  const [from, to] = at < 1 ? [SHADES[0], SHADES[1]] : [SHADES[1], SHADES[2]];
  const share = at < 1 ? at : at - 1;
  return `rgb(${from.map((channel, of) => Math.round(channel + ((to[of] ?? 0) - channel) * share))})`;
}

function disc(context: Context, [x, y]: Pair, radius: number, colour: string): void {
  context.beginPath();
  context.arc(x, y, Math.max(radius, 0), 0, 2 * Math.PI);
  context.fillStyle = colour;
  context.fill();
}

/** The support as a ring of `radius` pixels, and the neighbours in it, shaded by weight. */
export function drawSupport(context: Context, around: Neighbourhood, centre: Pair, radius: number): void {
  const scale = radius / around.support;
  const dot = Math.max(1.2, Math.min(radius / 8, (0.55 * radius) / Math.sqrt(around.neighbours.length + 1)));
  disc(context, centre, radius, `${GROUND}f0`);
  context.strokeStyle = SELF;
  context.lineWidth = 1.5;
  context.stroke();
  context.beginPath();
  for (const { axis, offset } of around.walls) {
    const [out, half] = [offset * scale, Math.sqrt(around.support ** 2 - offset ** 2) * scale];
    if (axis === 0) context.rect(centre[0] + out, centre[1] - half, 0, 2 * half);
    else context.rect(centre[0] - half, centre[1] - out, 2 * half, 0);
  }
  context.stroke();
  for (const { offset, q } of around.neighbours.toReversed())
    disc(
      context,
      [centre[0] + offset[0] * scale, centre[1] - offset[1] * scale],
      dot,
      shade(weightAt(around, q)),
    );
  disc(context, centre, dot, SELF);
}

/** The support, magnified to fill a square. */
export function drawLoupe(context: Context, around: Neighbourhood, { x, y, width }: Rectangle): void {
  context.beginPath();
  context.roundRect(x, y, width, width, 6);
  context.fillStyle = GROUND;
  context.fill();
  drawSupport(context, around, [x + width / 2, y + width / 2], 0.43 * width);
}

/** The kernel against distance, with each neighbour at its place. */
export function drawCurve(context: Context, theme: Theme, around: Neighbourhood, box: Rectangle): void {
  const [left, width, floor] = [box.x + 5, box.width - 12, box.y + box.height - 16];
  const peak = Math.max(...Array.from(around.curve));
  const at = (q: number, weight = weightAt(around, q)): Pair => [
    left + q * width,
    floor - (weight / peak) * (floor - box.y - 6),
  ];
  const steps = around.curve.length - 1;
  context.beginPath();
  for (let step = 0; step <= steps; step++) context.lineTo(...at(step / steps));
  context.strokeStyle = theme.colour("muted");
  context.lineWidth = 1.25;
  context.stroke();
  context.fillStyle = theme.colour("line-strong");
  context.fillRect(left, floor, width, 1);

  for (const { q } of around.neighbours.toReversed()) {
    const [x, y] = at(q);
    const colour = shade(weightAt(around, q));
    context.fillStyle = colour;
    context.fillRect(x - 0.5, y, 1, floor - y);
    disc(context, [x, y], 3.6, GROUND);
    disc(context, [x, y], 2.9, colour);
  }
  disc(context, at(0), 4.2, GROUND);
  disc(context, at(0), 3, SELF);
  drawLabel(context, theme, "0", [left, floor + 10]);
  drawLabel(context, theme, "distance", [left + width / 2, floor + 10]);
  drawLabel(context, theme, "H", [left + width, floor + 10]);
  drawLabel(context, theme, "weight W", [left + width - 24, box.y + 9]);
}
