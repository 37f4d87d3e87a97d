// The calls that only look at a simulation.

import type { Painter } from "#wasm";
import { GlassboxError } from "../../error.ts";
import type { Particles, Picture } from "../../types.ts";
import type { View } from "../../view.ts";
import { requireCount } from "../arguments.ts";
import type { Job } from "../job.ts";
import { simulationOf } from "../simulations.ts";
import { wasm } from "../wasm.ts";

export const status = (_: Job, id: number) => simulationOf(id).status();
export const sample = (_: Job, id: number) => simulationOf(id).sample();
export const metrics = (_: Job, id: number) => simulationOf(id).metrics();
export const report = (_: Job, id: number) => simulationOf(id).report();
export const timings = (_: Job, id: number) => simulationOf(id).timings();

export function profiles(_: Job, id: number, maxPoints: number) {
  requireCount("maxPoints", maxPoints);
  return simulationOf(id).profiles(maxPoints);
}

export function particles(job: Job, id: number): Particles {
  const fields = simulationOf(id).particles() as Particles;
  job.transfer.push(...Object.values(fields).map((field) => field.buffer as ArrayBuffer));
  return fields;
}

let painter: Painter | undefined;

export function render(job: Job, id: number, view: View): Picture {
  if (typeof OffscreenCanvas === "undefined") {
    throw new GlassboxError("input", "Drawing needs OffscreenCanvas, which Node and older browsers lack.");
  }
  painter ??= new wasm.Painter();
  const { zoom = 1, centre = [0, 0], ...rest } = { ...view };
  const picture = painter.paint(simulationOf(id), rest, { zoom, centre }) as Picture;
  job.transfer.push(picture.image);
  return picture;
}
