// The calls that only look at a simulation.

import type { Painter } from "#wasm";
import { GlassboxError } from "../../error.ts";
import type { Particles, Picture } from "../../types.ts";
import type { View } from "../../view.ts";
import { requireCount, requireFinite } from "../arguments.ts";
import type { Job } from "../job.ts";
import { simulationOf } from "../simulations.ts";
import { wasm } from "../wasm.ts";

export const status = (_: Job, id: number) => simulationOf(id).status();
export const sample = (_: Job, id: number) => simulationOf(id).sample();
export const metrics = (_: Job, id: number) => simulationOf(id).metrics();
export const history = (_: Job, id: number) => simulationOf(id).history();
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

export function probe(_: Job, id: number, index: number) {
  requireCount("A particle's index", index, 0);
  return simulationOf(id).probe(index);
}

export function nearest(_: Job, id: number, x: number, y: number, z: number) {
  requireFinite({ x, y, z });
  return simulationOf(id).nearest(x, y, z);
}

let painter: Painter | undefined;

export function render(job: Job, id: number, view: View): Picture {
  if (typeof OffscreenCanvas === "undefined") {
    throw new GlassboxError("input", "Drawing needs OffscreenCanvas, which Node and older browsers lack.");
  }
  painter ??= new wasm.Painter();
  const { zoom = 1, centre = [0, 0], quantity = "density", ...rest } = { ...view };
  const stain =
    quantity === "dye" || quantity === "viscosity" || quantity === "timestep" ? quantity : undefined;
  const whole = stain ? rest : { ...rest, quantity };
  const picture = painter.paint(simulationOf(id), whole, { zoom, centre, stain }) as Picture;
  job.transfer.push(picture.image);
  return picture;
}
