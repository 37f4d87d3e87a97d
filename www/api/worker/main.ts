// worker.js: the engine's worker or a pool thread, as its first message decides.

import { type ErrorDetails, messageOf } from "../error.ts";
import type { ToWorker } from "../protocol.ts";
import * as calls from "./calls/index.ts";
import { Job } from "./job.ts";
import { listen, post } from "./port.ts";
import { joinPool, start } from "./wasm.ts";

const handlers = { ...calls } as Record<string, (job: Job, ...args: unknown[]) => unknown>;
const jobs = new Map<number, Job>();

// Rust's panic hook calls this on the thread that panicked, before it traps.
Object.assign(globalThis, { glassboxPanicked: (message: string) => post({ type: "crashed", message }) });

function crash(error: unknown): void {
  const message = messageOf(error);
  // A panic has already reported its own message. Running out of memory traps without a panic.
  const trapped = error instanceof WebAssembly.RuntimeError;
  post({ type: "crashed", message: trapped ? `it may have run out of memory (${message})` : message });
}

async function answer({ id, name, args, wantsProgress }: Extract<ToWorker, { type: "call" }>): Promise<void> {
  const job = new Job(id, wantsProgress);
  jobs.set(id, job);
  try {
    if (!Object.hasOwn(handlers, name)) {
      const refusal = new Error("A lite engine only runs simulations: create one without `lite`.");
      throw Object.assign(refusal, { details: { code: "needs-whole-engine" } });
    }
    post({ type: "result", id, value: await handlers[name](job, ...args) }, job.transfer);
  } catch (error) {
    // After a trap or a stack overflow, Rust's memory cannot be trusted.
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) throw error;
    const { details = {} } = error as { details?: ErrorDetails };
    post({ type: "error", id, message: messageOf(error), details });
  } finally {
    jobs.delete(id);
  }
}

async function handle(message: ToWorker): Promise<void> {
  if (message.type === "call") await answer(message);
  else if (message.type === "cancel") jobs.get(message.id)?.cancel();
  else if (message.type === "join") joinPool(message.ticket);
  else if (message.type === "start") {
    await start(message.wasm, message.threads);
    post({ type: "ready" });
  }
}

listen((message) => void handle(message).catch(crash));
