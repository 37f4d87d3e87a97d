import { abortError, GlassboxError, messageOf } from "../error.ts";
import type { FromWorker } from "../protocol.ts";
import type { JobOptions } from "../types.ts";
import type * as calls from "../worker/calls/index.ts";
import type { Job } from "../worker/job.ts";
import type { Spawn, Thread } from "./host.ts";

type Calls = typeof calls;
export type CallName = keyof Calls;
export type ArgsOf<Name extends CallName> =
  Parameters<Calls[Name]> extends [unknown?, ...infer Args] ? Args : never;
export type ResultOf<Name extends CallName> = Awaited<ReturnType<Calls[Name]>>;
export type ProgressOf<Name extends CallName> = Parameters<Calls[Name]>[0] extends Job<infer P> ? P : never;

interface Pending {
  progress(value: unknown): void;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

/**
 * The engine's worker and its pool. The page starts every one of them itself, so it can end them all, and
 * it hears of a pool thread's panic directly while the engine's worker is blocked waiting for that thread.
 */
export class Connection {
  failure: GlassboxError | undefined;
  readonly #engine: Thread;
  readonly #pool: Thread[] = [];
  readonly #pending = new Map<number, Pending>();
  #starting: Omit<Pending, "progress"> | undefined;
  #joined = 0;
  #nextId = 0;

  constructor(spawn: Spawn) {
    this.#engine = spawn((message) => this.#hear(message));
  }

  /** Loads the wasm and, for more than one thread, starts the pool. On failure no worker is left. */
  async start(spawn: Spawn, wasm: Promise<ArrayBuffer>, threads: number, deadlineMs: number): Promise<void> {
    const started = new Promise((resolve, reject) => {
      this.#starting = { resolve, reject };
    });
    let deadline: ReturnType<typeof setTimeout> | undefined;
    const send = async () => {
      const bytes = await wasm;
      if (this.failure) return;
      deadline = setTimeout(
        () => this.#crash(`its workers did not answer in ${deadlineMs / 1000} s`),
        deadlineMs,
      );
      while (threads > 1 && this.#pool.length < threads)
        this.#pool.push(spawn((message) => this.#hearPool(message)));
      this.#engine.post({ type: "start", wasm: bytes, threads }, [bytes]);
    };
    send().catch((error) => this.#crash(messageOf(error)));
    try {
      await started;
    } finally {
      clearTimeout(deadline);
      this.#starting = undefined;
    }
    for (const thread of [this.#engine, ...this.#pool]) thread.setBusy(false);
  }

  /** Runs one of the functions in worker/calls. */
  async call<Name extends CallName>(
    name: Name,
    args: ArgsOf<Name>,
    { onProgress, signal }: JobOptions<ProgressOf<Name>> = {},
  ): Promise<ResultOf<Name>> {
    if (this.failure) throw this.failure;
    if (signal?.aborted) throw abortError();
    const id = this.#nextId++;
    try {
      this.#engine.post({ type: "call", id, name, args, wantsProgress: onProgress !== undefined });
    } catch (error) {
      throw new GlassboxError("input", `The arguments must be plain data: ${messageOf(error)}`);
    }

    // A stopped call still waits for the worker's answer, so that its work has ended when it rejects.
    let stopped: { reason: unknown } | undefined;
    const stop = (reason: unknown) => {
      stopped ??= { reason };
      if (!this.failure) this.#engine.post({ type: "cancel", id });
    };
    const abort = () => stop(abortError());
    const progress = (value: unknown) => {
      try {
        if (!stopped) onProgress?.(value as ProgressOf<Name>);
      } catch (error) {
        stop(error);
      }
    };
    signal?.addEventListener("abort", abort);
    this.#engine.setBusy(true);
    const [outcome] = await Promise.allSettled([
      new Promise((resolve, reject) => this.#pending.set(id, { progress, resolve, reject })),
    ]);
    signal?.removeEventListener("abort", abort);
    this.#pending.delete(id);
    if (!this.failure) this.#engine.setBusy(this.#pending.size > 0);
    if (stopped) throw stopped.reason;
    if (outcome.status === "rejected") throw outcome.reason;
    return outcome.value as ResultOf<Name>;
  }

  /** Ends every worker; calls in progress and later ones reject with `failure`. */
  async close(failure: GlassboxError): Promise<void> {
    if (this.failure) return;
    this.failure = failure;
    this.#starting?.reject(failure);
    for (const call of this.#pending.values()) call.reject(failure);
    await Promise.all([this.#engine, ...this.#pool].map((thread) => thread.terminate()));
  }

  #crash(cause: string): void {
    const message = this.#starting ? cause : `The engine stopped and must be restarted: ${cause}`;
    void this.close(new GlassboxError("engine", message));
  }

  #hear(message: FromWorker): void {
    if (message.type === "crashed") this.#crash(message.message);
    else if (message.type === "ready") this.#starting?.resolve(undefined);
    else if (message.type === "pool-wanted") {
      for (const thread of this.#pool) thread.post({ type: "join", ticket: message.ticket });
    } else {
      const call = this.#pending.get(message.id);
      if (message.type === "error")
        call?.reject(new GlassboxError(message.details.kind ?? "input", message.message, message.details));
      else if (message.type === "progress") call?.progress(message.value);
      else call?.resolve(message.value);
    }
  }

  #hearPool(message: FromWorker): void {
    if (message.type === "crashed") this.#crash(message.message);
    else if (++this.#joined === this.#pool.length) this.#engine.post({ type: "pool-ready" });
  }
}
