import { createEngine, type Engine, type EngineOptions } from "../api/index.ts";
import type { Settings } from "./config-text.ts";

/** An idle engine waits this long, since a page that swaps its content soon wants one again. */
const LINGER_MS = 2000;

/** The config keys that the lite engine lacks: those of a glass with a target of the user's own. */
export const WHOLE_ENGINE_KEYS = ["target", "box", "particles", "exponent", "stages"];

/** Read whenever an engine starts. */
export const engineOptions: EngineOptions = {};

/** Most pages have only the main engine. The others are started when a run needs them. */
type Role = `${"main" | "partner"}${"" | " whole"}`;

const engines = new Map<Role, Promise<Engine>>();
const liteEngines = new WeakSet<Engine>();
let holders = 0;
let lingering: ReturnType<typeof setTimeout> | undefined;

async function start(lite: boolean, threads = engineOptions.threads): Promise<Engine> {
  const engine = await createEngine({ ...engineOptions, lite, ...(threads !== undefined && { threads }) });
  if (lite) liteEngines.add(engine);
  return engine;
}

/** The engine in this role, started on first use and replaced if it has failed. */
async function engineAs(role: Role, launch: () => Promise<Engine>): Promise<Engine> {
  const asked = engines.get(role) ?? launch();
  engines.set(role, asked);
  const forget = (): void => {
    if (engines.get(role) === asked) engines.delete(role);
  };
  const engine = await asked.catch((error: unknown) => {
    forget();
    throw error;
  });
  if (!engine.failure) return engine;
  forget();
  return engineAs(role, launch);
}

/** The page's main engine. Never dispose of it. */
export function sharedEngine(): Promise<Engine> {
  return engineAs("main", () => start(engineOptions.lite === true));
}

function needsWholeEngine(config: Settings): boolean {
  const isFormula = String(config.problem).trim().toLowerCase() === "formula";
  return isFormula || WHOLE_ENGINE_KEYS.some((key) => key in config);
}

/**
 * An engine that can run this config. Without threads, the second of two runs (`place` 1) gets a worker of its own, and
 * so a second core: separate workers need no shared memory.
 */
export async function engineFor(config: Settings, place: number): Promise<Engine> {
  let engine = await sharedEngine();
  const upgraded = liteEngines.has(engine) && needsWholeEngine(config);
  if (upgraded) engine = await engineAs("main whole", () => start(false));
  const coreToSpare =
    engine.threads === 1 && engineOptions.threads !== 1 && navigator.hardwareConcurrency > 1;
  if (place === 0 || !coreToSpare) return engine;
  const lite = liteEngines.has(engine);
  // The first engine can do the work of both.
  return engineAs(lite ? "partner" : "partner whole", () => start(lite, 1)).catch(() => engine);
}

function endEngines(): void {
  // A failure to start has already been shown to whoever asked for the engine.
  for (const starting of engines.values()) starting.then((engine) => engine.dispose()).catch(() => {});
  engines.clear();
}

/** Keeps the engines alive until the returned function is called. Their workers end after the last holder. */
export function holdEngine(): () => void {
  holders += 1;
  clearTimeout(lingering);
  return () => {
    holders -= 1;
    if (holders === 0) lingering = setTimeout(endEngines, LINGER_MS);
  };
}
