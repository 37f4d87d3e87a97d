import type { Legend, Picture, Status } from "../../api/index.ts";
import { pixelRatio, Surface } from "../../plot/surface.ts";
import { h } from "../../ui/dom.ts";
import { drawAxes, drawColourBar, type Rectangle } from "./axes.ts";
import { describeOutline, drawOpenFaces, drawWalls, type Outline, outlineOf, roomFor } from "./faces.ts";

export type Pair = [x: number, y: number];

/** Draws on the picture. `toPixel` places a point of the box, and `scale` is the pixels in a unit of length. */
export type Overlay = (
  context: CanvasRenderingContext2D,
  toPixel: (point: Pair) => Pair,
  scale: number,
) => void;

/** Under the picture: its x scale and its colour bar. viewport.css and player.css allow for it. */
const FOOTER = 42;
const SIDE_LIMITS = [32, 2000] as const;
/** A narrower box is hidden, or between two layouts. A picture made for it would later be seen stretched. */
const LEAST_ROOM = 48;
/** Painting shares the engine's thread, so a moving picture has no more pixels than this. */
const MOVING_PIXELS = 400_000;
/** A moving field costs more for each pixel, so it uses a dense screen's pixels only up to this many. */
const FIELD_PIXELS = 160_000;

/** A picture from `sim.render`, with its scales and colour bar. Its height follows its width. */
export class Viewport {
  readonly surface: Surface;
  readonly element: HTMLElement;
  /** Covers the picture exactly, to take pointers and keys. */
  readonly pad: HTMLElement = h("div", { class: "touch-pad", hidden: true });
  readonly overlays = new Set<Overlay>();
  outline: Outline | undefined;
  #picture: Picture | undefined;
  #exact: Overlay | undefined;
  /** The last size at which the picture could be seen. */
  #room: Pair = [360, 360];

  /** `onResize` is the cue to render again at the new `pixelSize()`. */
  constructor(onResize?: () => void) {
    const follow = (): void => {
      if (this.surface.width < LEAST_ROOM) return;
      this.#room = [this.surface.width, this.surface.height - FOOTER];
      onResize?.();
    };
    this.surface = new Surface((context) => this.#paint(context), follow);
    this.surface.canvas.setAttribute("aria-label", "The gas");
    this.element = h("div", { class: "viewport" }, this.surface.element, this.pad);
  }

  get legend(): Legend | undefined {
    return this.#picture?.legend;
  }

  /** The picture's width over its height. */
  get aspect(): number {
    const { xRange, yRange } = this.legend ?? { xRange: [0, 1], yRange: [0, 1] };
    return (xRange[1] - xRange[0]) / (yRange[1] - yRange[0]);
  }

  /** The `width` and `height` to ask `sim.render` for. */
  pixelSize(isField: boolean, moving: boolean): { width: number; height: number } {
    const [width, height] = this.#room;
    const ratioFor = (pixels: number): number => Math.sqrt(pixels / Math.max(width * height, 1));
    const fitted = Math.min(
      pixelRatio(),
      moving ? ratioFor(MOVING_PIXELS) : Infinity,
      moving && isField ? Math.max(1, ratioFor(FIELD_PIXELS)) : Infinity,
    );
    const [least, most] = SIDE_LIMITS;
    const pixels = (length: number): number => Math.min(Math.max(Math.round(length * fitted), least), most);
    return { width: pixels(width), height: pixels(height) };
  }

  /** The point of the box at a place in the picture, which runs from -0.5 to 0.5 across and up. */
  pointAt([across, up]: Pair): Pair {
    const along = ([low, high]: Pair, share: number): number => low + (high - low) * (share + 0.5);
    return this.legend ? [along(this.legend.xRange, across), along(this.legend.yRange, up)] : [0, 0];
  }

  /** Where a point of the box is in the window, and the pixels in a unit of length. */
  onScreen([x, y]: Pair): { centre: Pair; scale: number } {
    const { left, top } = this.surface.element.getBoundingClientRect();
    const { xRange, yRange } = this.legend ?? { xRange: [0, 1], yRange: [0, 1] };
    const frame = this.#frame();
    const scale = frame.width / (xRange[1] - xRange[0]);
    const centre: Pair = [left + frame.x + (x - xRange[0]) * scale, top + frame.y + (yRange[1] - y) * scale];
    return { centre, scale };
  }

  /** Takes the picture over, and closes it when the next one comes. `exact` draws the exact answer for that moment. */
  show(picture: Picture, status: Status, exact?: Overlay): void {
    this.#exact = exact;
    this.#picture?.image.close();
    this.#picture = picture;
    this.outline = outlineOf(status, picture.legend);
    const { label, xLabel, yLabel } = picture.legend;
    const words = `The gas in ${xLabel} and ${yLabel}, coloured by ${label.replace("_", " ")}${describeOutline(this.outline)}${exact ? ", with the exact answer drawn over it" : ""}`;
    if (this.surface.canvas.ariaLabel !== words) this.surface.canvas.ariaLabel = words;
    this.element.style.setProperty("--aspect", this.aspect.toPrecision(5));
    this.surface.invalidate();
  }

  dispose(): void {
    this.surface.dispose();
    this.#picture?.image.close();
    this.#picture = undefined;
  }

  #frame(): Rectangle {
    const { surface, aspect } = this;
    // Rounding must not open a gap beside a picture that all but fills the width.
    const [beside, above] = [roomFor(this.outline?.[0]), roomFor(this.outline?.[1])];
    const tallest = surface.height - FOOTER - 2 * above + 0.5;
    const width = Math.round(Math.min(surface.width - 2 * beside, tallest * aspect));
    const height = Math.max(1, Math.round(width / aspect));
    return { x: Math.floor(Math.max(0, surface.width - width) / 2), y: above, width, height };
  }

  #paint(context: CanvasRenderingContext2D): void {
    const { theme } = this.surface;
    const frame = this.#frame();
    const { x, y, width, height } = frame;
    Object.assign(this.pad.style, {
      left: `${x}px`,
      top: `${y}px`,
      width: `${width}px`,
      height: `${height}px`,
    });
    const { outline } = this;
    context.save();
    context.beginPath();
    context.roundRect(x, y, width, height, outline?.some(roomFor) ? 0 : 4);
    context.clip();
    if (this.#picture) {
      this.#paintGas(context, frame, this.#picture);
    } else {
      context.fillStyle = theme.colour("line");
      context.fill();
    }
    context.restore();
    if (!this.legend || !outline) return;
    drawWalls(context, theme, frame, outline);
    drawOpenFaces(context, theme, frame, outline);
    drawAxes(context, theme, frame, this.legend, y);
    const barWidth = Math.min(Math.max(width, 160), this.surface.width, 380);
    const bar = {
      x: (this.surface.width - barWidth) / 2,
      y: height + 2 * y + 30,
      width: barWidth,
      height: 6,
    };
    drawColourBar(context, theme, bar, this.legend);
  }

  #paintGas(context: CanvasRenderingContext2D, frame: Rectangle, { image, legend }: Picture): void {
    context.drawImage(image, frame.x, frame.y, frame.width, frame.height);
    const [[left, right], [, top]] = [legend.xRange, legend.yRange];
    const scale = frame.width / (right - left);
    const toPixel = ([x, y]: Pair): Pair => [frame.x + (x - left) * scale, frame.y + (top - y) * scale];
    this.#exact?.(context, toPixel, scale);
    for (const overlay of this.overlays) overlay(context, toPixel, scale);
  }
}
