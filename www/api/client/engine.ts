import { abortError, GlassboxError } from "../error.ts";
import type { Engine, EngineOptions, JobOptions, Simulation } from "../types.ts";
import { plain, register } from "./handles.ts";
import { launch } from "./launch.ts";
import { remoteSimulation } from "./simulation.ts";

/** What each engine was created with, so that another can be started like it. */
export const optionsOf = new WeakMap<Engine, EngineOptions>();

/** Puts a new simulation's particles in place, and frees it if that fails. */
export async function prepared(simulation: Simulation, jobOptions?: JobOptions): Promise<Simulation> {
  try {
    await simulation.prepare(jobOptions);
    return simulation;
  } catch (error) {
    await simulation.dispose();
    throw error;
  }
}

/** Starts the engine in a worker: on threads where the page allows them, and otherwise on one. */
export async function createEngine(options: EngineOptions = {}): Promise<Engine> {
  const { connection, threads, mode } = await launch(options);
  const engine: Engine = {
    threads,
    mode,
    get failure() {
      return connection.failure;
    },
    catalogue: () => connection.call("catalogue", []),
    resolve: async (config) => connection.call("resolve", [plain(config)]),
    open: async (config) => remoteSimulation(connection, await connection.call("open", [plain(config)])),
    async create(config, jobOptions) {
      if (jobOptions?.signal?.aborted) throw abortError();
      return prepared(await engine.open(config), jobOptions);
    },
    dispose: () => connection.close(new GlassboxError("engine", "This engine has been disposed.")),
  };
  optionsOf.set(engine, { ...options });
  return register(engine, connection);
}
