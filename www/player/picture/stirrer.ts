import type { Player } from "../player.ts";
import type { Push, Run } from "../run.ts";
import type { Overlay, Pair, Viewport } from "./viewport.ts";

/** The radius of a push, as a share of the picture's shorter side, and its minimum in particle spacings. */
const RADIUS = 0.11;
const LEAST_SPACINGS = 3;
/** The kick for each radius that the pointer travels, and the greatest kick, in sound speeds. */
const KICK = 0.6;
const GREATEST_KICK = 0.7;
/**
 * Water stays nearly incompressible only well below its sound speed, so its pushes are scaled to this share of that
 * speed.
 */
const WATERS_MACH = 0.2;
/** Pushes are this many radii apart or more, so that a stroke makes few enough for a link to hold. */
const SPACING = 0.35;

const rounded = (value: number, step: number): number =>
  Number((Math.round(value / step) * step).toPrecision(6));

/** The decimal place that is about a thousandth of `size`. */
const grain = (size: number): number => 10 ** Math.floor(Math.log10(size) - 2);

function volumeOf({ status }: Run): number {
  return status.box.reduce((volume, side) => volume * (side || 1), 1);
}

/** A speed that suits this gas, whatever its units: that of sound, or of the flow where that is faster. */
async function typicalSpeed({ config, sim, status }: Run): Promise<number> {
  if (status.waterSound) return WATERS_MACH * status.waterSound;
  const { P, rho, vx, vy } = await sim.particles();
  const mean = (value: (at: number) => number): number =>
    P.reduce((sum, _, at) => sum + value(at), 0) / P.length;
  const sound = mean((at) => (config.gamma * (P[at] ?? 0)) / (rho[at] ?? 1));
  return (
    Math.sqrt(
      Math.max(
        sound,
        mean((at) => (vx[at] ?? 0) ** 2 + (vy[at] ?? 0) ** 2),
      ),
    ) || 1
  );
}

/** Turns a stroke across a picture into pushes. */
export class Stirrer {
  readonly #player: Player;
  readonly #send: (push: Push) => Promise<void>;
  readonly #onRefusal: (error: unknown) => void;
  /** Where the last push of this stroke ended, and where the pointer is. */
  #stroke: { from: Pair; to: Pair; radius: number } | undefined;
  #pushing = false;
  /** Each run's typical speed before it was first stirred, so that stirring does not feed on itself. */
  readonly #speeds = new WeakMap<Run, Promise<number>>();

  constructor(player: Player, send: (push: Push) => Promise<void>, onRefusal: (error: unknown) => void) {
    this.#player = player;
    this.#send = send;
    this.#onRefusal = onRefusal;
  }

  readonly overlay: Overlay = (context, toPixel, scale) => {
    if (!this.#stroke) return;
    context.beginPath();
    context.arc(...toPixel(this.#stroke.to), this.#stroke.radius * scale, 0, 2 * Math.PI);
    context.fillStyle = "#ffffff30";
    context.strokeStyle = "#fff";
    context.lineWidth = 1.5;
    context.fill();
    context.stroke();
  };

  drag(viewport: Viewport, from: Pair, to: Pair): void {
    const [run] = this.#player.runs;
    if (!run || !viewport.legend || !this.#player.ready || this.#player.failure) return;
    const { xRange, yRange } = viewport.legend;
    const spacing = (volumeOf(run) / run.status.particles) ** (1 / run.config.dimensions);
    const side = Math.min(xRange[1] - xRange[0], 2 * (yRange[1] - yRange[0]));
    const radius = Math.max(RADIUS * side, Math.min(LEAST_SPACINGS * spacing, side / 4));
    this.#stroke = { from: this.#stroke?.from ?? viewport.pointAt(from), to: viewport.pointAt(to), radius };
    void this.#follow();
  }

  release(): void {
    const stroke = this.#stroke;
    this.#stroke = undefined;
    // A flick may be over before the engine has taken its first push.
    if (stroke) void this.#push(stroke);
  }

  async #follow(): Promise<void> {
    if (this.#pushing) return;
    this.#pushing = true;
    while (this.#stroke && (await this.#push(this.#stroke)));
    this.#pushing = false;
  }

  /** Pushes along what is new of the stroke, and says whether there was enough of it. */
  async #push(stroke: { from: Pair; to: Pair; radius: number }): Promise<boolean> {
    const { from, to, radius } = stroke;
    const [run] = this.#player.runs;
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    if (!run || length < SPACING * radius) return false;
    stroke.from = to;
    // This fails only when the engine does, which the push then reports.
    const measuring = this.#speeds.get(run) ?? typicalSpeed(run).catch(() => 1);
    this.#speeds.set(run, measuring);
    const speed = await measuring;
    const kick = speed * Math.min((KICK * length) / radius, GREATEST_KICK);
    const place = (axis: 0 | 1): number => rounded((from[axis] + to[axis]) / 2, grain(radius * 10));
    const velocity = (axis: 0 | 1): number =>
      rounded((kick * (to[axis] - from[axis])) / length, grain(speed));

    try {
      await this.#send([place(0), place(1), velocity(0), velocity(1), Number(radius.toPrecision(2))]);
      return true;
    } catch (error) {
      this.#stroke = undefined;
      this.#onRefusal(error);
      return false;
    }
  }
}
