import type { PlayerView } from "../../player/player-view.ts";
import type { RunFigure } from "../../player/run-figure.ts";
import { blankSheet } from "../../plot/surface.ts";

const MARGIN = 16;
const HEADER = 64;
const FOOTER = 22;

/** The pictures on screen with their names and figures, on one canvas, for a saved picture or a film. */
export class Poster {
  readonly #playerView: PlayerView;
  readonly #context: CanvasRenderingContext2D;
  readonly #figures: RunFigure[];
  readonly #cell: { width: number; height: number };

  /** `ratio` is the canvas's pixels for each of the page's. */
  constructor(playerView: PlayerView, ratio = 2) {
    this.#playerView = playerView;
    this.#figures = playerView.figures.slice(0, playerView.player.runs.length);
    const { width, height, theme } = (playerView.figures[0] as RunFigure).viewport.surface;
    this.#cell = { width, height };
    this.#context = blankSheet(
      theme,
      this.#figures.length * (width + MARGIN) + MARGIN,
      height + HEADER + FOOTER + 2 * MARGIN,
      ratio,
    );
    this.paint();
  }

  get canvas(): HTMLCanvasElement {
    return this.#context.canvas;
  }

  paint(): void {
    const context = this.#context;
    const { width, height } = this.#cell;
    for (const [place, { viewport, caption }] of this.#figures.entries()) {
      const { surface } = viewport;
      const left = MARGIN + place * (width + MARGIN);
      const write = (text: string, y: number, colour: string, size: number, weight?: number): void => {
        context.font = surface.theme.font(size, weight);
        context.fillStyle = surface.theme.colour(colour);
        context.fillText(text, left, MARGIN + y, width);
      };
      context.fillStyle = surface.theme.colour("surface");
      context.fillRect(left - 1, 0, width + MARGIN, this.canvas.height);
      write(caption.title, 14, `series-${place}`, 16, 600);
      write(caption.facts, 32, "muted", 12);
      write(`${caption.name.replace("_1", "₁")} ${caption.value}`, 52, "ink", 14, 500);
      surface.paintNow();
      const fit = Math.min(width / surface.width, height / surface.height);
      context.drawImage(surface.canvas, left, MARGIN + HEADER, surface.width * fit, surface.height * fit);
      const time = this.#playerView.player.runs[place]?.status.time ?? 0;
      write(`t = ${time.toFixed(3)}`, HEADER + height + FOOTER - 4, "muted", 12);
    }
  }
}
