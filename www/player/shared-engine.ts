import { createEngine, type Engine, type EngineOptions, GlassboxError } from "../api/index.ts";
import { learnCatalogue } from "./catalogue.ts";

/** An idle engine waits this long, since a page that swaps its content soon wants one again. */
const LINGER_MS = 2000;

/** Read whenever an engine starts. */
export const engineOptions: EngineOptions = {};

/** Most pages have only the main engine. The others are started when a run needs them. */
type Role = `${"main" | "partner"}${"" | " whole"}`;

const engines = new Map<Role, Promise<Engine>>();
const liteEngines = new WeakSet<Engine>();
let mainIsLite = false;
let holders = 0;
let lingering: ReturnType<typeof setTimeout> | undefined;

async function start(lite: boolean, threads = engineOptions.threads): Promise<Engine> {
  const engine = await createEngine({ ...engineOptions, lite, ...(threads !== undefined && { threads }) });
  if (lite) liteEngines.add(engine);
  learnCatalogue(await engine.catalogue());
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
  return engineAs("main", () => {
    mainIsLite = engineOptions.lite === true;
    return start(mainIsLite);
  });
}

/** An engine that has the tools, such as the kernel lab and sweeps. Never dispose of it. */
export function wholeEngine(): Promise<Engine> {
  const mainIsWhole = engines.has("main") ? !mainIsLite : engineOptions.lite !== true;
  return mainIsWhole ? sharedEngine() : engineAs("main whole", () => start(false));
}

/** Without threads, the second of two runs (`place` 1) gets a worker of its own, and so a second core. */
async function engineFor(place: number, whole: boolean): Promise<Engine> {
  const engine = await (whole ? wholeEngine() : sharedEngine());
  const coreToSpare =
    engine.threads === 1 && engineOptions.threads !== 1 && navigator.hardwareConcurrency > 1;
  if (place === 0 || !coreToSpare) return engine;
  const lite = liteEngines.has(engine);
  // The first engine can do the work of both.
  return engineAs(lite ? "partner" : "partner whole", () => start(lite, 1)).catch(() => engine);
}

/**
 * Does `work` on the engine for the run at this place. If that is a lite engine and lacks a feature, it uses a full
 * one.
 */
export async function withEngine<T>(place: number, work: (engine: Engine) => Promise<T>): Promise<T> {
  const engine = await engineFor(place, false);
  try {
    return await work(engine);
  } catch (error) {
    const tooLite = error instanceof GlassboxError && error.code === "needs-whole-engine";
    if (!tooLite || !liteEngines.has(engine)) throw error;
    return work(await engineFor(place, true));
  }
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
