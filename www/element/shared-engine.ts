import { createEngine, type Engine, type EngineOptions } from "../api/index.ts";

/** An idle engine waits this long, since a page that swaps its content soon wants one again. */
const LINGER_MS = 2000;

/** Read whenever an engine starts. */
export const engineOptions: EngineOptions = {};

let current: Promise<Engine> | undefined;
let holders = 0;
let lingering: ReturnType<typeof setTimeout> | undefined;

/** The page's one engine, started on first use and replaced if it has failed. Never dispose of it. */
export async function sharedEngine(): Promise<Engine> {
  current ??= createEngine(engineOptions);
  const asked = current;
  const forget = (): void => {
    if (current === asked) current = undefined;
  };
  const engine = await asked.catch((error: unknown) => {
    forget();
    throw error;
  });
  if (!engine.failure) return engine;
  forget();
  return sharedEngine();
}

function endEngine(): void {
  // A failure to start has already been shown to whoever asked for the engine.
  current?.then((engine) => engine.dispose()).catch(() => {});
  current = undefined;
}

/** Keeps the engine alive until the returned function is called. Its workers end after the last holder. */
export function holdEngine(): () => void {
  holders += 1;
  clearTimeout(lingering);
  return () => {
    holders -= 1;
    if (holders === 0) lingering = setTimeout(endEngine, LINGER_MS);
  };
}
