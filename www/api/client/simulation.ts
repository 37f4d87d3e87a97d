import type { Simulation } from "../types.ts";
import type { Opened } from "../worker/simulations.ts";
import type { Connection } from "./connection.ts";
import { register } from "./handles.ts";

const DEFAULT_PROFILE_POINTS = 4000;

/** The page's handle on a simulation that the worker has opened. */
export function remoteSimulation(connection: Connection, { id, config }: Opened): Simulation {
  const simulation: Simulation = {
    config,
    seek: (time, options) => connection.call("seek", [id, time], options),
    async push(x, y, vx, vy, radius) {
      const { status, config } = await connection.call("push", [id, x, y, vx, vy, radius]);
      Object.assign(simulation, { config });
      return status;
    },
    probe: (index) => connection.call("probe", [id, index]),
    nearest: (x, y, z = 0) => connection.call("nearest", [id, x, y, z]),
    prepare: (options) => connection.call("prepare", [id], options),
    runUntil: (time, options) => connection.call("runUntil", [id, time, options?.every], options),
    step: (count = 1, options) => connection.call("step", [id, count], options),
    advance: (options) => connection.call("advance", [id, options]),
    reset: () => connection.call("reset", [id]),
    status: () => connection.call("status", [id]),
    sample: () => connection.call("sample", [id]),
    metrics: () => connection.call("metrics", [id]),
    history: () => connection.call("history", [id]),
    report: () => connection.call("report", [id]),
    profiles: (maxPoints = DEFAULT_PROFILE_POINTS) => connection.call("profiles", [id, maxPoints]),
    particles: () => connection.call("particles", [id]),
    timings: () => connection.call("timings", [id]),
    render: (view) => connection.call("render", [id, view]),
    // A dead engine has nothing left to free.
    dispose: () => connection.call("dispose", [id]).catch(() => {}),
  };
  return register(simulation, connection, id);
}
