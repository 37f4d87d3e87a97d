import type { Legend, Picture, View } from "../api/index.ts";
import { roundStep } from "../plot/scale.ts";
import type { Problem } from "./catalogue.ts";
import { readZoom, WHOLE_BOX, type Zoom } from "./picture/zoom.ts";
import type { Run } from "./run.ts";

export type Draw = NonNullable<View["style"]>;
export type Colour = NonNullable<View["quantity"]>;
type Range = Legend["range"];

export const DRAW_NAMES: Record<Draw, string> = { particles: "Particles", field: "Field" };

export const COLOUR_NAMES: Record<Colour, string> = {
  dye: "Dye",
  density: "Density",
  pressure: "Pressure",
  energy: "Internal energy",
  speed: "Speed",
  vx: "Velocity in x",
  vy: "Velocity in y",
  vz: "Velocity in z",
  vphi: "Azimuthal velocity",
  smoothing: "Smoothing length",
  viscosity: "Viscosity",
  timestep: "Time step",
};

/** How the gas is drawn. What is left out follows the problem. */
export interface Display {
  draw?: Draw | undefined;
  colour?: Colour | undefined;
  range?: Range | undefined;
  zoom?: Zoom | undefined;
  /** Lays the exact answer over the picture, where there is one to draw. */
  overlay?: "exact" | "none" | undefined;
}

/** The data may overrun an automatic range by this share of it before the range grows. */
const RANGE_SLACK = 0.08;
/** It closes in once the data use less than this share of it. */
const LEAST_USE = 0.6;

export function oneOf<T extends string>(key: string, text: string, allowed: readonly T[]): T {
  const found = allowed.find((choice) => choice.toLowerCase() === text.toLowerCase());
  if (!found) throw new Error(`“${key}” cannot be “${text}”. It takes: ${allowed.join(", ")}.`);
  return found;
}

function readRange(text: string): Range {
  const [low = Number.NaN, high = Number.NaN, ...more] = text.split(",").map(Number);
  if (more.length === 0 && low < high && Number.isFinite(Math.fround(high - low))) return [low, high];
  throw new Error(`“range” is “${text}”, but must be two rising numbers, such as 0,1.`);
}

export function readDisplay({
  draw,
  colour,
  range,
  zoom,
  overlay,
}: { [Key in keyof Display]?: string | undefined }): Display {
  return {
    draw: draw ? oneOf("draw", draw, Object.keys(DRAW_NAMES) as Draw[]) : undefined,
    colour: colour ? oneOf("colour", colour, Object.keys(COLOUR_NAMES) as Colour[]) : undefined,
    range: range ? readRange(range) : undefined,
    zoom: zoom ? readZoom(zoom) : undefined,
    overlay: overlay ? oneOf("overlay", overlay, ["exact", "none"] as const) : undefined,
  };
}

/** `display` with a change made. A range belongs to its quantity, and the whole box needs no zoom. */
export function changed(display: Display, change: Display): Display {
  const { range, zoom, ...rest } = { ...display, ...(change.colour && { range: undefined }), ...change };
  return { ...rest, range, zoom: zoom?.[0] === 1 ? undefined : zoom };
}

export function withDefaults({ draw, colour }: Display, problem?: Problem): { draw: Draw; colour: Colour } {
  return {
    draw: draw ?? (problem?.draw as Draw | undefined) ?? "particles",
    colour: colour ?? (problem?.colour as Colour | undefined) ?? "density",
  };
}

/** Moves each end of a range to a round number, so that a colour bar that nearly reaches 1 is labelled 1. */
function tidy(low: number, high: number): Range {
  const step = roundStep((high - low) / 20);
  return [Math.round(low / step) * step, Math.round(high / step) * step];
}

/** Renders runs on one colour scale, which seldom moves, so that colours compare across runs and time. */
export class PictureRenderer {
  #range: Range | undefined;
  #subject = "";

  forgetRange(): void {
    this.#range = undefined;
  }

  async render(
    runs: readonly Run[],
    display: Display,
    size: (place: number, draw: Draw) => View,
  ): Promise<Picture[]> {
    const problem = runs[0]?.problem;
    const { draw, colour } = withDefaults(display, problem);
    // A glass that is still forming has a density and little else.
    const forming = runs.some((run) => !run.ready);
    const quantity = forming ? "density" : colour;
    const fixed = quantity === colour ? display.range : undefined;
    const subject = `${quantity} ${forming && !problem?.relaxes}`;
    if (subject !== this.#subject) this.forgetRange();
    this.#subject = subject;
    const render = (): Promise<Picture[]> => {
      const range = fixed ?? this.#range;
      const [zoom, x, y] = display.zoom ?? WHOLE_BOX;
      const view: View = { style: draw, quantity, zoom, centre: [x, y], ...(range && { range }) };
      return Promise.all(runs.map((run, at) => run.sim.render({ ...size(at, draw), ...view })));
    };
    const pictures = await render();
    // A glass keeps its first, wide scale, on which it is seen to end up even.
    const mayNarrow = !forming && !(problem?.relaxes && runs[0]?.status.time === 0);
    if (fixed || !this.#fit(pictures, mayNarrow)) return pictures;
    for (const { image } of pictures) image.close();
    return render();
  }

  /** Says whether the range has changed. */
  #fit(pictures: Picture[], mayNarrow: boolean): boolean {
    const ends = pictures.flatMap(({ legend }) => legend.dataRange);
    const [low, high] = this.#range ?? [0, 0];
    const wasted = mayNarrow && Math.max(...ends) - Math.min(...ends) < LEAST_USE * (high - low);
    if (this.#range && !wasted) {
      const slack = (high - low) * RANGE_SLACK;
      if (ends.every((end) => end >= low - slack && end <= high + slack)) return false;
      ends.push(low, high);
    }
    this.#range = tidy(Math.min(...ends), Math.max(...ends));
    return true;
  }
}
