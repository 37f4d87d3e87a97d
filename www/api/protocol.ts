// Messages between the page and its workers. Private: both ends always come from one build.

import type { ErrorDetails } from "./error.ts";

/** What a pool thread needs to share the engine's code and memory. */
export interface PoolTicket {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  receiver: number;
}

export type ToWorker =
  | { type: "start"; wasm: ArrayBuffer; threads: number }
  | { type: "join"; ticket: PoolTicket }
  | { type: "pool-ready" }
  | { type: "call"; id: number; name: string; args: unknown[]; wantsProgress: boolean }
  | { type: "cancel"; id: number };

export type FromWorker =
  | { type: "pool-wanted"; ticket: PoolTicket }
  | { type: "ready" }
  | { type: "crashed"; message: string }
  | { type: "progress"; id: number; value: unknown }
  | { type: "result"; id: number; value: unknown }
  | { type: "error"; id: number; message: string; details: Partial<ErrorDetails> };
