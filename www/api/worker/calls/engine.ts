import type { Job } from "../job.ts";
import { adopt, release } from "../simulations.ts";
import { engine, memory, wasm } from "../wasm.ts";

export const catalogue = (_: Job) => wasm.catalogue();
export const resolve = (_: Job, config: unknown) => wasm.resolveConfig(config);
export const open = (_: Job, config: unknown) => adopt(engine.open(config));
export const dispose = (_: Job, id: number) => release(id);

// Not in the public API: the tests of leaks and of crash recovery send these messages themselves.
export const memoryBytes = (_: Job) => memory.buffer.byteLength;
export const rehearsePanic = (_: Job) => wasm.rehearsePanic();
