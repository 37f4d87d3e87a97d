import { fitScale, type Scale } from "./scale.ts";
import { colourToken, drawLabel, type Theme } from "./theme.ts";
import type { PlotOptions, Series } from "./types.ts";

type Context = CanvasRenderingContext2D;

/** The plotting area, and where values fall in it, in CSS pixels. */
export interface Layout {
  left: number;
  right: number;
  top: number;
  bottom: number;
  toX(value: number): number;
  toY(value: number): number;
}

const RIGHT_MARGIN = 12;
const DOT_SIZE = 1.8;
const POINT_RADIUS = 3;
/** Half the width of the ends of an error bar. */
const CAP = 5;

export function dashPattern(style: Series["style"]): number[] {
  return style === "dashed" ? [5, 4] : style === "dotted" ? [1.5, 2.5] : [];
}

export function seriesToken(series: Series, place: number): string {
  return colourToken(series.colour ?? place);
}

/** Calls `visit` with each point that can be shown, and says whether a gap came before it. */
export function eachPoint(
  series: Series,
  layout: Layout,
  visit: (x: number, y: number, afterGap: boolean, index: number) => void,
): void {
  let afterGap = true;
  for (let at = 0; at < series.x.length; at++) {
    const x = layout.toX(series.x[at] ?? Number.NaN);
    const y = layout.toY(series.y[at] ?? Number.NaN);
    const shown = Number.isFinite(x + y);
    if (shown) visit(x, y, afterGap, at);
    afterGap = !shown;
  }
}

/** The y of the lower (−1) or upper (1) end of each error bar. */
function barEnds({ y, error }: Series, side: number): number[] {
  return Array.from(error ?? [], (half, at) => (y[at] ?? Number.NaN) + side * half);
}

function drawErrorBars(context: Context, series: Series, layout: Layout): void {
  const ends = [-1, 1].map((side) => barEnds(series, side).map(layout.toY));
  context.lineWidth = 1.25;
  context.setLineDash([]);
  context.beginPath();
  eachPoint(series, layout, (x, _y, _afterGap, at) => {
    const [low = Number.NaN, high = Number.NaN] = ends.map((end) => end[at]);
    for (const end of [low, high]) {
      context.moveTo(x - CAP, end);
      context.lineTo(x + CAP, end);
    }
    // On a logarithmic axis, a bar that reaches below zero runs off the bottom.
    context.moveTo(x, high);
    context.lineTo(x, Number.isFinite(low) || !Number.isFinite(high) ? low : layout.bottom);
  });
  context.stroke();
}

function drawSeries(context: Context, series: Series, layout: Layout, colour: string): void {
  const style = series.style ?? "line";
  context.fillStyle = context.strokeStyle = colour;
  if (series.error) drawErrorBars(context, series, layout);
  if (style === "dots") {
    context.globalAlpha = 0.55;
    eachPoint(series, layout, (x, y) =>
      context.fillRect(x - DOT_SIZE / 2, y - DOT_SIZE / 2, DOT_SIZE, DOT_SIZE),
    );
    context.globalAlpha = 1;
    return;
  }
  if (style !== "points") {
    context.lineWidth = typeof series.colour === "string" ? 1.25 : 1.75;
    context.lineJoin = "round";
    context.setLineDash(dashPattern(style));
    context.beginPath();
    eachPoint(series, layout, (x, y, afterGap) => (afterGap ? context.moveTo(x, y) : context.lineTo(x, y)));
    context.stroke();
  }
  if (style === "points" || style === "marked") {
    context.beginPath();
    eachPoint(series, layout, (x, y) => {
      context.moveTo(x + POINT_RADIUS, y);
      context.arc(x, y, POINT_RADIUS, 0, 2 * Math.PI);
    });
    context.fill();
  }
}

function drawAxes(context: Context, theme: Theme, layout: Layout, x: Scale, y: Scale): void {
  const { left, right, top, bottom } = layout;
  context.textBaseline = "middle";
  context.textAlign = "right";
  for (const tick of y.ticks) {
    const at = Math.round(layout.toY(tick.value));
    context.fillStyle = theme.colour(tick.value === 0 ? "line-strong" : "line");
    context.fillRect(left, at, right - left, 1);
    context.fillStyle = theme.colour("muted");
    context.fillText(tick.label, left - 6, at + 0.5);
  }
  context.textAlign = "center";
  for (const { value, label } of x.ticks) {
    const furthest = right + RIGHT_MARGIN - context.measureText(label).width / 2;
    context.fillText(label, Math.min(layout.toX(value), furthest), bottom + 13);
  }
  context.fillStyle = theme.colour("line-strong");
  for (const tick of x.ticks) context.fillRect(Math.round(layout.toX(tick.value)), bottom, 1, 5);
  context.fillRect(left, bottom, right - left + 1, 1);
  context.fillRect(left, top, 1, bottom - top);
}

export function drawPlot(
  context: Context,
  theme: Theme,
  [width, height]: [number, number],
  options: PlotOptions,
  series: readonly Series[],
): Layout {
  const columns = (axis: "x" | "y"): ArrayLike<number>[] => series.map((one) => one[axis]);
  const hasPoints = series.some((one) => one.style === "points" || one.style === "marked");
  const bars = series.flatMap((one) => [barEnds(one, -1), barEnds(one, 1)]);
  const x = fitScale(options.x, columns("x"), width / 80, hasPoints ? 0.04 : 0);
  const y = fitScale(options.y, [...columns("y"), ...bars], height / 48, 0.06);
  context.font = theme.font(11);
  const widest = Math.max(16, ...y.ticks.map((tick) => context.measureText(tick.label).width));
  // The margin moves in coarse steps, so that a live plot does not shiver.
  const [left, right, top, bottom] = [
    26 + 8 * Math.ceil(widest / 8),
    Math.floor(width) - RIGHT_MARGIN,
    8,
    height - 38,
  ];
  const layout: Layout = {
    left,
    right,
    top,
    bottom,
    toX: (value) => left + x.fraction(value) * (right - left),
    toY: (value) => bottom - y.fraction(value) * (bottom - top),
  };
  drawAxes(context, theme, layout, x, y);
  drawLabel(context, theme, options.x.label, [(left + right) / 2, height - 9]);
  drawLabel(context, theme, options.y.label, [8, (top + bottom) / 2], true);

  context.save();
  context.beginPath();
  context.rect(left, top - 2, right - left + 2, bottom - top + 4);
  context.clip();
  context.globalAlpha = 0.13;
  for (const band of options.bands ?? []) {
    context.fillStyle = theme.colour(colourToken(band.colour ?? "muted"));
    const from = layout.toX(band.from);
    context.fillRect(from, top, Math.max(1, layout.toX(band.to) - from), bottom - top);
  }
  context.globalAlpha = 1;
  for (const [place, one] of series.entries())
    drawSeries(context, one, layout, theme.colour(seriesToken(one, place)));
  context.restore();
  return layout;
}
