import { h } from "../ui/dom.ts";
import { dashPattern, seriesToken } from "./draw.ts";
import type { Theme } from "./theme.ts";
import type { Series } from "./types.ts";

export interface LegendEntry {
  label: string;
  token: string;
  mark: "line" | "dashed" | "dotted" | "dots";
}

const ROW_HEIGHT = 18;

export function legendEntries(series: readonly Series[]): LegendEntry[] {
  const entries = series.map((one, place): LegendEntry => {
    const { style = "line" } = one;
    const mark = style === "points" ? "dots" : style === "marked" ? "line" : style;
    return { label: one.inLegend === false ? "" : one.label, token: seriesToken(one, place), mark };
  });
  return entries.filter(
    ({ label }, at) => label && entries.findIndex((other) => other.label === label) === at,
  );
}

export function legendItem({ label, token, mark }: LegendEntry): HTMLElement {
  return h("li", {}, h("i", { class: `mark-${mark}`, style: `color: var(--${token})` }), label);
}

/** Paints the legend in rows from the origin, for a saved picture. Returns the height it took. */
export function drawLegend(
  context: CanvasRenderingContext2D,
  theme: Theme,
  entries: readonly LegendEntry[],
  width: number,
): number {
  let [x, y] = [0, ROW_HEIGHT / 2];
  context.font = theme.font(12);
  context.textAlign = "left";
  context.textBaseline = "middle";
  for (const { label, token, mark } of entries) {
    const length = 34 + context.measureText(label).width;
    if (x > 0 && x + length > width) [x, y] = [0, y + ROW_HEIGHT];
    context.strokeStyle = theme.colour(token);
    context.lineWidth = mark === "dots" ? 5 : 2;
    context.setLineDash(dashPattern(mark));
    context.stroke(new Path2D(mark === "dots" ? `M${x + 8} ${y}h5` : `M${x} ${y}h14`));
    context.fillStyle = theme.colour("muted");
    context.fillText(label, x + 20, y);
    x += length;
  }
  return y + ROW_HEIGHT / 2;
}
