// Chooses between the threaded build and the single-thread one, and falls back from the first to the second.

import { GlassboxError, messageOf } from "../error.ts";
import type { EngineOptions, Mode } from "../types.ts";
import { type Assets, defaultAssets } from "./assets.ts";
import { Connection } from "./connection.ts";
import { currentHost, type Host, nameOf, WORKER_REFUSED } from "./host.ts";

const MAX_THREADS = 128;
const MAX_AUTO_THREADS = 16;
const POOL_DEADLINE_MS = 20_000;
const WORKER_DEADLINE_MS = 60_000;
const OPTIONS = ["threads", "lite", "workerUrl", "wasmUrl", "threadsWasmUrl"];
const URL_ADVICE =
  "To load its files from elsewhere, set workerUrl, wasmUrl and threadsWasmUrl " +
  "in the options of createEngine, or in GlassboxSim.engineOptions.";

export interface Launched {
  connection: Connection;
  threads: number;
  mode: Mode;
}

function check(options: EngineOptions): void {
  const unknown = Object.keys(options).find((key) => !OPTIONS.includes(key));
  if (unknown)
    throw new GlassboxError("input", `Unknown option "${unknown}": expected ${OPTIONS.join(", ")}.`);
  const { threads = "auto" } = options;
  if (threads === "auto" || (Number.isInteger(threads) && threads >= 1 && threads <= MAX_THREADS)) return;
  throw new GlassboxError(
    "input",
    `threads must be "auto" or a whole number from 1 to ${MAX_THREADS}, not ${threads}.`,
  );
}

async function connect(
  host: Host,
  worker: URL,
  wasmUrl: URL,
  threads: number,
  viaBlob = false,
): Promise<Connection> {
  const wasm = host.read(wasmUrl).then((bytes) => {
    if (WebAssembly.validate(bytes)) return bytes;
    throw new Error(`${nameOf(wasmUrl)} is cut short or damaged, or this browser lacks WebAssembly SIMD`);
  });
  // It downloads while the worker loads; `start` reports its failure.
  wasm.catch(() => {});
  const spawn = await host.spawner(worker, viaBlob);
  const connection = new Connection(spawn);
  try {
    await connection.start(spawn, wasm, threads, threads > 1 ? POOL_DEADLINE_MS : WORKER_DEADLINE_MS);
    return connection;
  } catch (error) {
    // A host may put the isolation headers on pages alone, and a blob needs none. If the script is
    // missing instead, fetching it for the blob gives the reason.
    if (messageOf(error) === WORKER_REFUSED) return connect(host, worker, wasmUrl, threads, true);
    throw error;
  }
}

/** There are none in a classic script or in CommonJS, where a bundler leaves no `import.meta.url`. */
function assetsBeside(lite: boolean): Assets | undefined {
  try {
    return defaultAssets(lite);
  } catch {
    return undefined;
  }
}

async function launchOn(host: Host, options: EngineOptions, defaults?: Assets): Promise<Launched> {
  const locate = (option: string, url?: string | URL): URL => {
    if (url) return host.locate(url);
    throw new Error(`this bundle cannot tell where its own files are, and ${option} is not set`);
  };
  const worker = locate("workerUrl", options.workerUrl ?? defaults?.worker);
  const threadsWasm = options.threadsWasmUrl ?? defaults?.threadsWasm;
  const threads =
    typeof options.threads === "number" ? options.threads : Math.min(host.cores, MAX_AUTO_THREADS);

  let reason: string;
  if (options.threads === 1) reason = "One thread was asked for.";
  else if (defaults && !threadsWasm) reason = "This copy of Glassbox holds only the single-thread build.";
  else if (host.threadsRefused) reason = host.threadsRefused;
  else if (threads === 1) reason = "This machine has one core.";
  else {
    try {
      const connection = await connect(host, worker, locate("threadsWasmUrl", threadsWasm), threads);
      return { connection, threads, mode: { threaded: true, reason: `Running on ${threads} threads.` } };
    } catch (error) {
      reason = `Threads could not start: ${messageOf(error)}.`;
      if (reason.includes(".wasm")) reason += " To load that file from elsewhere, set threadsWasmUrl.";
    }
  }
  const connection = await connect(host, worker, locate("wasmUrl", options.wasmUrl ?? defaults?.wasm), 1);
  return { connection, threads: 1, mode: { threaded: false, reason } };
}

export async function launch(options: EngineOptions): Promise<Launched> {
  check(options);
  const defaults = assetsBeside(options.lite === true);
  try {
    return await launchOn(currentHost(), options, defaults);
  } catch (error) {
    // A build that carries its files inside cannot have misplaced them, so it needs no advice.
    const advice = defaults?.worker.protocol === "data:" ? "" : ` ${URL_ADVICE}`;
    throw new GlassboxError("engine", `The engine could not start: ${messageOf(error)}.${advice}`);
  }
}
