import { h } from "../ui/dom.ts";
import { Theme } from "./theme.ts";

type Painter = (context: CanvasRenderingContext2D, width: number, height: number) => void;

/** Beyond this, more pixels cost time and show nothing. */
const MAX_PIXEL_RATIO = 3;

export function pixelRatio(): number {
  return Math.min(devicePixelRatio || 1, MAX_PIXEL_RATIO);
}

/** What is left after this much painting waits for the next frame, so that no task is long. */
const PAINT_BUDGET_MS = 8;
/** The surfaces to repaint, longest waiting first. */
const stale = new Set<Surface>();
let requested = false;

function paintStale(): void {
  const deadline = performance.now() + PAINT_BUDGET_MS;
  requested = false;
  for (const surface of stale) {
    if (performance.now() < deadline) surface.paintNow();
    else surface.invalidate();
  }
}

/** A canvas that fills its box, sharply, and repaints when its size or the theme changes. */
export class Surface {
  readonly canvas: HTMLCanvasElement = h("canvas", { role: "img" });
  readonly theme: Theme = new Theme(() => this.invalidate());
  readonly element: HTMLElement = h("div", { class: "surface" }, this.canvas, this.theme.element);
  width = 0;
  height = 0;
  readonly #paint: Painter;
  readonly #observer: ResizeObserver;

  constructor(paint: Painter, onResize?: () => void) {
    this.#paint = paint;
    this.#observer = new ResizeObserver((entries) => {
      const box = entries.at(-1)?.contentRect;
      const wasShown = this.width > 0;
      this.width = box?.width ?? 0;
      this.height = box?.height ?? 0;
      this.theme.forget();
      // A picture that is on screen would otherwise be stretched for a frame.
      if (wasShown) this.paintNow();
      else this.invalidate();
      onResize?.();
    });
    this.#observer.observe(this.element);
    if (document.fonts.status === "loading") void document.fonts.ready.then(() => this.invalidate());
  }

  /** Repaints in the next frame or two, once however often it is asked. */
  invalidate(): void {
    stale.add(this);
    if (!requested) requestAnimationFrame(paintStale);
    requested = true;
  }

  paintNow(): void {
    stale.delete(this);
    const context = this.canvas.getContext("2d");
    if (!context || this.width < 1 || this.height < 1) return;
    const ratio = pixelRatio();
    const [columns, rows] = [Math.round(this.width * ratio), Math.round(this.height * ratio)];
    if (this.canvas.width !== columns) this.canvas.width = columns;
    if (this.canvas.height !== rows) this.canvas.height = rows;
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, this.width + 1, this.height + 1);
    this.#paint(context, this.width, this.height);
  }

  dispose(): void {
    this.#observer.disconnect();
    stale.delete(this);
    this.width = 0;
  }
}

/** An off-screen sheet in the theme's background, for a picture to be saved. */
export function blankSheet(theme: Theme, width: number, height: number, ratio = 2): CanvasRenderingContext2D {
  // Video encoders want even sizes.
  const even = (length: number): number => 2 * Math.ceil((length * ratio) / 2);
  const context = h("canvas", { width: even(width), height: even(height) }).getContext("2d");
  if (!context) throw new Error("The browser could not make the picture.");
  context.scale(ratio, ratio);
  context.fillStyle = theme.colour("surface");
  context.fillRect(0, 0, width + 2, height + 2);
  return context;
}
