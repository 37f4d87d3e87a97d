// The calls that change a simulation.

import type { WasmSimulation } from "#wasm";
import type { Status } from "../../engine-types.ts";
import type { AdvanceOptions } from "../../types.ts";
import { requireCount, requireFinite, requireNumber } from "../arguments.ts";
import type { Job } from "../job.ts";
import { inTurn, simulationOf } from "../simulations.ts";

/** Repeats `work` until it returns true. */
function drive(job: Job<Status>, id: number, work: (simulation: WasmSimulation) => boolean): Promise<Status> {
  const status = () => simulationOf(id).status();
  return inTurn(job, id, async () => {
    await job.repeat(() => work(simulationOf(id)), status);
    return status();
  });
}

export function prepare(job: Job<Status>, id: number): Promise<Status> {
  return drive(job, id, (simulation) => simulation.prepareStep());
}

export function runUntil(job: Job<Status>, id: number, time: number, every?: number): Promise<Status> {
  requireNumber("The time to run until", time);
  if (every !== undefined) requireFinite({ every });
  return drive(job, id, (simulation) => simulation.stepTowards(time, every));
}

export function seek(job: Job<Status>, id: number, time: number): Promise<Status> {
  requireNumber("The time to seek", time);
  return drive(job, id, (simulation) => simulation.seekStep(time));
}

export function push(job: Job, id: number, x: number, y: number, vx: number, vy: number, radius: number) {
  requireFinite({ x, y, vx, vy, radius });
  return inTurn(job, id, async () => {
    await job.repeat(() => simulationOf(id).prepareStep());
    const simulation = simulationOf(id);
    simulation.push(x, y, vx, vy, radius);
    return { status: simulation.status(), config: simulation.config() };
  });
}

export function step(job: Job<Status>, id: number, count: number): Promise<Status> {
  requireCount("The number of steps", count);
  let left = count;
  return drive(job, id, (simulation) => {
    left = simulation.step(left);
    return left === 0;
  });
}

export function advance(job: Job<Status>, id: number, options: AdvanceOptions): Promise<Status> {
  const { budgetMs, until = Infinity, stopAt = Infinity } = { ...options };
  requireNumber("budgetMs", budgetMs);
  if (until !== Infinity) requireNumber("until", until);
  if (stopAt !== Infinity) requireNumber("stopAt", stopAt);
  let end: number | undefined;
  return drive(job, id, (simulation) => {
    end ??= performance.now() + budgetMs;
    return simulation.advance(end - performance.now(), until, stopAt);
  });
}

export function reset(job: Job<Status>, id: number): Promise<Status> {
  return drive(job, id, (simulation) => {
    simulation.reset();
    return true;
  });
}
