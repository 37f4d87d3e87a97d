// The scales and the colour bar of a picture. They take little room, so that the gas has the rest.

import type { Legend } from "../../api/index.ts";
import { linearTicks } from "../../plot/scale.ts";
import { drawLabel, type Theme } from "../../plot/theme.ts";
import { formatShort } from "../../ui/format.ts";

type Context = CanvasRenderingContext2D;
export type Rectangle = { x: number; y: number; width: number; height: number };

const TICK_LENGTH = 4;
/** A narrower picture has no y scale, and a symbol alone names its colours. */
const NARROW = 280;
/** A tick this near the end of its scale gives way to the axis's name. */
const END_ROOM = 26;

function ticksAlong([low, high]: Legend["range"], length: number): { at: number; label: string }[] {
  return linearTicks(low, high, length / 80)
    .map(({ value, label }) => ({ at: Math.round(((value - low) / (high - low)) * length), label }))
    .filter(({ at }) => at > END_ROOM / 2 && at < length - END_ROOM);
}

/** The x scale under the picture and a floor of `floor` pixels, and the y scale just inside its left edge. */
export function drawAxes(
  context: Context,
  theme: Theme,
  frame: Rectangle,
  legend: Legend,
  floor: number,
): void {
  const bottom = frame.y + frame.height;
  context.font = theme.font(10.5);
  context.fillStyle = theme.colour("muted");
  context.textBaseline = "middle";
  context.textAlign = "center";
  for (const { at, label } of ticksAlong(legend.xRange, frame.width)) {
    context.fillRect(frame.x + at, bottom + floor, 1, TICK_LENGTH);
    context.fillText(label, frame.x + at, bottom + floor + 12);
  }
  context.fillText(legend.xLabel, frame.x + frame.width - 5, bottom + floor + 10);
  if (frame.width < NARROW || frame.height < 60) return;

  const marks = [...ticksAlong(legend.yRange, frame.height), { at: frame.height - 11, label: legend.yLabel }];
  context.textAlign = "left";
  for (const { at, label } of marks) {
    // The gas may be any colour, so each label brings its own ground.
    context.fillStyle = "#090c12b8";
    context.beginPath();
    context.roundRect(frame.x, bottom - at - 7, context.measureText(label).width + 8, 14, [0, 3, 3, 0]);
    context.fill();
    context.fillStyle = "#e7ebf0";
    context.fillText(label, frame.x + 4, bottom - at + 0.5);
  }
}

/** One line: the quantity, its lowest value, the colours and its highest value. */
export function drawColourBar(context: Context, theme: Theme, line: Rectangle, legend: Legend): void {
  const middle = line.y + line.height / 2;
  const label = line.width < NARROW ? (legend.label.split(" ").at(-1) ?? "") : legend.label;
  const [low = "", high = ""] = legend.range.map((end) => formatShort(end, 3));
  context.font = theme.font(12);
  const labelWidth = context.measureText(label.replace("_", "")).width;
  drawLabel(context, theme, label, [line.x + labelWidth / 2, middle]);

  context.font = theme.font(10.5);
  context.textAlign = "left";
  const start = line.x + labelWidth + 10;
  const from = start + context.measureText(low).width + 5;
  const to = line.x + line.width - context.measureText(high).width - 5;
  context.fillStyle = theme.colour("muted");
  context.fillText(low, start, middle + 0.5);
  context.fillText(high, to + 5, middle + 0.5);
  const gradient = context.createLinearGradient(from, 0, to, 0);
  for (const [at, colour] of legend.colours.entries())
    gradient.addColorStop(at / (legend.colours.length - 1), colour);
  context.fillStyle = gradient;
  context.beginPath();
  context.roundRect(from, line.y, Math.max(to - from, 0), line.height, line.height / 2);
  context.fill();
}
