import type { Legend, Picture } from "../api/index.ts";
import { linearTicks } from "../plot/scale.ts";
import { pixelRatio, Surface } from "../plot/surface.ts";
import { drawLabel } from "../plot/theme.ts";
import { h } from "../ui/dom.ts";

type Context = CanvasRenderingContext2D;
type Rectangle = { x: number; y: number; width: number; height: number };

// viewport.css sets the height from these same figures.
const COMPACT_BELOW = 280;
const ROOMY_MARGINS = { left: 44, right: 76, top: 8, bottom: 36 };
const COMPACT_MARGINS = { left: 0, right: 0, top: 0, bottom: 64 };
const BAR = { thickness: 9, gap: 12 };
const TICK_LENGTH = 4;
const MAX_PIXELS = 2000;

/** A picture from `sim.render`, framed by its axes and colour bar. Its height follows its width. */
export class Viewport {
  readonly surface: Surface;
  readonly element: HTMLElement;
  #picture: Picture | undefined;

  /** `onResize` is the cue to render again at the new `pixelSize()`. */
  constructor(onResize?: () => void) {
    this.surface = new Surface((context) => this.#paint(context), onResize);
    this.surface.canvas.setAttribute("aria-label", "A slice through the gas");
    this.element = h("div", { class: "viewport" }, this.surface.element);
  }

  /** The `width` and `height` to ask `sim.render` for. */
  pixelSize(ratio = pixelRatio()): { width: number; height: number } {
    const room = this.#room();
    const pixels = (length: number): number => Math.min(Math.max(Math.round(length * ratio), 32), MAX_PIXELS);
    return { width: pixels(room.width), height: pixels(room.height) };
  }

  /** Takes the picture over, and closes it when the next one comes. */
  show(picture: Picture): void {
    const previous = this.#picture;
    this.#picture = picture;
    previous?.image.close();
    const { label, xLabel, yLabel } = picture.legend;
    if (
      label !== previous?.legend.label ||
      xLabel !== previous.legend.xLabel ||
      yLabel !== previous.legend.yLabel
    ) {
      const words = `A slice through the gas in ${xLabel} and ${yLabel}, coloured by ${label.replace("_", " ")}`;
      this.surface.canvas.setAttribute("aria-label", words);
    }
    this.element.style.setProperty("--aspect", String(aspectOf(picture.legend)));
    this.surface.invalidate();
  }

  dispose(): void {
    this.surface.dispose();
    this.#picture?.image.close();
    this.#picture = undefined;
  }

  get #compact(): boolean {
    return this.surface.width < COMPACT_BELOW;
  }

  #room(): Rectangle {
    const { left, right, top, bottom } = this.#compact ? COMPACT_MARGINS : ROOMY_MARGINS;
    return {
      x: left,
      y: top,
      width: this.surface.width - left - right,
      height: this.surface.height - top - bottom,
    };
  }

  #paint(context: Context): void {
    const room = this.#room();
    const aspect = this.#picture ? aspectOf(this.#picture.legend) : 1;
    const width = Math.round(Math.min(room.width, room.height * aspect));
    const height = Math.round(width / aspect);
    const x = Math.round(room.x + (room.width - width) / 2);
    const frame = { x, y: Math.round(room.y + (room.height - height) / 2), width, height };
    if (!this.#picture) {
      context.fillStyle = this.surface.theme.colour("line");
      context.fillRect(frame.x, frame.y, width, height);
      return;
    }
    const { image, legend } = this.#picture;
    context.drawImage(image, frame.x, frame.y, width, height);
    context.strokeStyle = this.surface.theme.colour("line-strong");
    context.strokeRect(frame.x + 0.5, frame.y + 0.5, width - 1, height - 1);
    this.#ticks(context, frame, legend.xRange, "below");
    if (this.#compact) this.#annotateBelow(context, frame, legend);
    else this.#annotateAround(context, frame, legend, room);
  }

  #annotateAround(context: Context, frame: Rectangle, legend: Legend, room: Rectangle): void {
    const { theme } = this.surface;
    const middle = frame.y + frame.height / 2;
    this.#ticks(context, frame, legend.yRange, "left");
    drawLabel(context, theme, legend.xLabel, [frame.x + frame.width / 2, frame.y + frame.height + 28]);
    drawLabel(context, theme, legend.yLabel, [frame.x - 38, middle]);
    const bar = { x: frame.x + frame.width + BAR.gap, y: room.y, width: BAR.thickness, height: room.height };
    fillBar(context, bar, legend, context.createLinearGradient(0, bar.y + bar.height, 0, bar.y));
    const labelWidth = this.#ticks(context, bar, legend.range, "right");
    drawLabel(
      context,
      theme,
      legend.label,
      [bar.x + bar.width + Math.min(labelWidth + 18, 48), middle],
      true,
    );
  }

  #annotateBelow(context: Context, frame: Rectangle, legend: Legend): void {
    const bar = { ...frame, y: frame.y + frame.height + 24, height: BAR.thickness - 3 };
    fillBar(context, bar, legend, context.createLinearGradient(bar.x, 0, bar.x + bar.width, 0));
    this.#ticks(context, bar, legend.range, "below");
    drawLabel(context, this.surface.theme, legend.label, [bar.x + bar.width / 2, bar.y + 32]);
  }

  /** Marks a scale along one side of a rectangle, and returns the width of its widest label. */
  #ticks(
    context: Context,
    box: Rectangle,
    [low, high]: Legend["range"],
    side: "below" | "left" | "right",
  ): number {
    const { theme } = this.surface;
    context.font = theme.font(11);
    context.fillStyle = theme.colour("muted");
    context.textBaseline = "middle";
    context.textAlign = side === "below" ? "center" : side === "left" ? "right" : "left";
    let widest = 0;
    for (const { value, label } of linearTicks(
      low,
      high,
      side === "below" ? box.width / 64 : box.height / 56,
    )) {
      const fraction = (value - low) / (high - low);
      const { width } = context.measureText(label);
      widest = Math.max(widest, width);
      if (side === "below") {
        const x = box.x + Math.round(fraction * (box.width - 1));
        context.fillRect(x, box.y + box.height, 1, TICK_LENGTH);
        const inside = Math.min(Math.max(x, width / 2), this.surface.width - width / 2);
        context.fillText(label, inside, box.y + box.height + 13);
      } else {
        const y = box.y + Math.round((1 - fraction) * (box.height - 1));
        context.fillRect(side === "left" ? box.x - TICK_LENGTH : box.x + box.width, y, TICK_LENGTH, 1);
        context.fillText(label, side === "left" ? box.x - 7 : box.x + box.width + 7, y + 1);
      }
    }
    return widest;
  }
}

function aspectOf({ xRange, yRange }: Legend): number {
  return (xRange[1] - xRange[0]) / (yRange[1] - yRange[0]);
}

function fillBar(context: Context, bar: Rectangle, { colours }: Legend, gradient: CanvasGradient): void {
  for (const [at, colour] of colours.entries()) gradient.addColorStop(at / (colours.length - 1), colour);
  context.fillStyle = gradient;
  context.fillRect(bar.x, bar.y, bar.width, bar.height);
}
