import { button } from "../ui/controls.ts";
import { type Cell, toCsv } from "../ui/csv.ts";
import { fill, h, setText } from "../ui/dom.ts";
import { canvasToPng, download, fileName } from "../ui/download.ts";
import { formatNumber } from "../ui/format.ts";
import { drawPlot, eachPoint, type Layout } from "./draw.ts";
import { drawLegend, legendEntries, legendItem } from "./legend.ts";
import { blankSheet, Surface } from "./surface.ts";
import type { PlotOptions, Series } from "./types.ts";

const PICTURE = { width: 640, height: 360, margin: 20 };
/** How near, in pixels, the pointer must come to a point to read it. */
const PICK_RADIUS = 24;

/** A titled, themed plot that follows its container's width. Put `element` in the page and call `set`. */
export class Plot {
  readonly element: HTMLElement;
  #options: PlotOptions;
  #series: readonly Series[] = [];
  #layout?: Layout;
  #described = "";
  readonly #title = h("span", { class: "plot-title" });
  readonly #legend = h("ul", { class: "plot-legend" });
  readonly #tip = h("div", { class: "plot-tip", hidden: true });
  readonly #surface: Surface = new Surface((context, width, height) => {
    this.#layout = drawPlot(context, this.#surface.theme, [width, height], this.#options, this.#series);
  });

  constructor(options: PlotOptions) {
    this.#options = options;
    const { element: area, canvas } = this.#surface;
    if (options.height) area.style.height = `${options.height}px`;
    area.append(this.#tip);
    canvas.addEventListener("pointermove", (event) => this.#pick(event.offsetX, event.offsetY));
    canvas.addEventListener("pointerleave", () => this.#pick(Number.NaN, Number.NaN));
    const caption = h(
      "figcaption",
      {},
      this.#title,
      ...(options.downloads === false ? [] : this.#downloadButtons()),
    );
    this.element = h("figure", { class: "plot" }, caption, area, this.#legend);
    this.set([]);
  }

  /** Shows these series, and changes any of the options with them. Cheap enough to call every frame. */
  set(series: readonly Series[], changes: Partial<PlotOptions> = {}): void {
    this.#series = series;
    this.#options = { ...this.#options, ...changes };
    const { title, x, y } = this.#options;
    const entries = legendEntries(series);
    const described = JSON.stringify([title, x.label, y.label, entries]);
    if (described !== this.#described) {
      this.#described = described;
      setText(this.#title, title);
      fill(this.#legend, ...entries.map(legendItem));
      this.#surface.canvas.setAttribute("aria-label", `${title}: ${y.label} against ${x.label}`);
    }
    this.#surface.invalidate();
  }

  /** One row for each point: its series, x and y. */
  toCsv(): string {
    const rows = this.#series.flatMap(({ label, x, y }) =>
      Array.from(x, (value, at): Cell[] => [label, value, y[at]]),
    );
    return toCsv([["series", this.#options.x.label, this.#options.y.label], ...rows]);
  }

  toPng(): Promise<Blob> {
    const { theme } = this.#surface;
    const { width, height, margin } = PICTURE;
    const entries = legendEntries(this.#series);
    const legendHeight = drawLegend(blankSheet(theme, 1, 1), theme, entries, width);
    const context = blankSheet(theme, width + 2 * margin, height + legendHeight + 2 * margin + 28);
    context.translate(margin, margin);
    context.font = theme.font(14, 600);
    context.fillStyle = theme.colour("ink");
    context.fillText(this.#options.title, 0, 12);
    context.translate(0, 24);
    drawPlot(context, theme, [width, height], this.#options, this.#series);
    context.translate(0, height + 4);
    drawLegend(context, theme, entries, width);
    return canvasToPng(context.canvas);
  }

  dispose(): void {
    this.#surface.dispose();
  }

  #downloadButtons(): HTMLElement[] {
    const name = (extension: string): string => fileName(this.#options.title, extension);
    const csv = button("CSV", () => download(name("csv"), this.toCsv(), "text/csv"), { kind: "quiet" });
    const png = button("PNG", async () => download(name("png"), await this.toPng()), { kind: "quiet" });
    csv.title = "Save this plot's numbers";
    png.title = "Save this plot as a picture";
    return [csv, png];
  }

  #pick(pointerX: number, pointerY: number): void {
    const layout = this.#layout;
    if (!layout) return;
    let nearest = PICK_RADIUS;
    let text = "";
    for (const series of this.#series) {
      eachPoint(series, layout, (x, y, _afterGap, at) => {
        const distance = Math.hypot(x - pointerX, y - pointerY);
        if (!(distance < nearest)) return;
        nearest = distance;
        text = `${series.label}  (${formatNumber(series.x[at])}, ${formatNumber(series.y[at])})`;
      });
    }
    this.#tip.hidden = !text;
    setText(this.#tip, text);
  }
}
