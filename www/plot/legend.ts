import { h } from "../ui/dom.ts";
import { seriesToken } from "./draw.ts";
import type { Theme } from "./theme.ts";
import type { Series } from "./types.ts";

export interface LegendEntry {
  label: string;
  token: string;
  mark: "line" | "dashed" | "dot";
}

const ROW_HEIGHT = 18;

export function legendEntries(series: readonly Series[]): LegendEntry[] {
  const entries = series.map((one, place): LegendEntry => {
    const mark =
      one.style === "dots" || one.style === "points" ? "dot" : one.style === "dashed" ? "dashed" : "line";
    return { label: one.label, token: seriesToken(one, place), mark };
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
    context.fillStyle = theme.colour(token);
    if (mark === "dot") context.fillRect(x + 5, y - 3, 5, 5);
    else for (const start of [0, 8]) context.fillRect(x + start, y - 1, mark === "dashed" ? 5 : 8, 2);
    context.fillStyle = theme.colour("muted");
    context.fillText(label, x + 20, y);
    x += length;
  }
  return y + ROW_HEIGHT / 2;
}
