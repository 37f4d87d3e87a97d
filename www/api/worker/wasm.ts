// Loads one of the two builds. Both have the same exports, so the calls need not know which is running.

import * as single from "#wasm";
import * as threaded from "#wasm-threads";
import { messageOf } from "../error.ts";
import type { PoolTicket } from "../protocol.ts";
import { post } from "./port.ts";

interface ThreadedBuild {
  initSync(options: { module: WebAssembly.Module; memory: WebAssembly.Memory }): single.InitOutput;
  initThreadPool(threads: number): Promise<void>;
  wbg_rayon_start_worker(receiver: number): void;
}
const pool = threaded as unknown as ThreadedBuild;

const PAGES_PER_MIB = 16;
const INITIAL_MIB = 4;
/** A shared memory reserves its maximum at once, which phones may refuse. The first is the limit in tools/wasm.sh. */
const MAXIMA_MIB = [2048, 512];

/** The Rust exports. */
export let wasm: typeof single = single;
/** What this worker's simulations share, such as relaxed glasses. */
export let engine: single.WasmEngine;
export let memory: WebAssembly.Memory;

function sharedMemory(): WebAssembly.Memory {
  let refusal: unknown;
  for (const maximum of MAXIMA_MIB) {
    try {
      const limits = { initial: INITIAL_MIB * PAGES_PER_MIB, maximum: maximum * PAGES_PER_MIB };
      return new WebAssembly.Memory({ ...limits, shared: true });
    } catch (error) {
      refusal = error;
    }
  }
  throw new Error(`shared memory was refused (${messageOf(refusal)})`);
}

export async function start(bytes: ArrayBuffer, threads: number): Promise<void> {
  const module = await WebAssembly.compile(bytes);
  if (threads > 1) {
    wasm = threaded;
    memory = pool.initSync({ module, memory: sharedMemory() }).memory;
    await pool.initThreadPool(threads);
  } else {
    memory = single.initSync({ module }).memory;
  }
  wasm.reportPanics();
  engine = new wasm.WasmEngine();
}

/** Makes this worker a pool thread. Returns only by throwing. */
export function joinPool({ module, memory, receiver }: PoolTicket): void {
  pool.initSync({ module, memory });
  post({ type: "ready" });
  pool.wbg_rayon_start_worker(receiver);
}
