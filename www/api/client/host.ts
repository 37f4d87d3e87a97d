// What differs between a browser and Node: reading a file, starting a worker, counting cores.

import { messageOf } from "../error.ts";
import { nodeModule } from "../node.ts";
import type { FromWorker, ToWorker } from "../protocol.ts";

export interface Thread {
  post(message: ToWorker, transfer?: ArrayBuffer[]): void;
  /** Whether Node should stay alive for this thread. */
  setBusy(busy: boolean): void;
  terminate(): Promise<unknown> | undefined;
}

/** Starts a worker. Its failures reach the listener as `crashed` messages. */
export type Spawn = (listener: (message: FromWorker) => void) => Thread;

export interface Host {
  cores: number;
  /** Why threads cannot be had here, if they cannot. */
  threadsRefused: string | undefined;
  locate(url: string | URL): URL;
  read(url: URL): Promise<ArrayBuffer>;
  spawner(script: URL, viaBlob: boolean): Promise<Spawn>;
}

/** The message for a worker that a browser will not start from a URL. The browser itself gives no reason. */
export const WORKER_REFUSED = "the worker was refused";

const DOWNLOAD_DEADLINE_MS = 120_000;

async function download(url: URL): Promise<ArrayBuffer> {
  try {
    const response = await fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_DEADLINE_MS) });
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    return await response.arrayBuffer();
  } catch (error) {
    throw new Error(`${nameOf(url)} could not be loaded (${messageOf(error)})`);
  }
}

export function nameOf(url: URL): string {
  return url.protocol === "data:" ? "an inlined file" : url.href;
}

async function browserSpawner(script: URL, viaBlob: boolean): Promise<Spawn> {
  // A worker's script must have the page's origin. A blob has that origin, even in a sandbox or on a page opened from
  // disk.
  const direct = !viaBlob && script.origin === self.origin && script.protocol.startsWith("http");
  const blob = direct ? undefined : new Blob([await download(script)], { type: "text/javascript" });
  const unloadable = blob
    ? `${nameOf(script)} could not be run: the page's Content-Security-Policy may need "worker-src blob:"`
    : WORKER_REFUSED;

  return (listener) => {
    const url = blob ? URL.createObjectURL(blob) : script.href;
    const worker = new Worker(url, { name: "glassbox" });
    worker.onmessage = (event) => listener(event.data);
    worker.onmessageerror = () => listener({ type: "crashed", message: "a worker's message was unreadable" });
    worker.onerror = (event) => {
      event.preventDefault();
      listener({ type: "crashed", message: event.message || unloadable });
    };
    return {
      post: (message, transfer = []) => worker.postMessage(message, transfer),
      setBusy() {},
      terminate() {
        worker.terminate();
        if (blob) URL.revokeObjectURL(url);
      },
    };
  };
}

function whyNoThreads(): string | undefined {
  if (!self.crossOriginIsolated) return "This page is not cross-origin isolated, so it cannot use threads.";
  if (typeof SharedArrayBuffer !== "undefined") return undefined;
  return "This browser has no SharedArrayBuffer, even on an isolated page, so it cannot use threads.";
}

function browserHost(): Host {
  if (typeof Worker === "undefined") throw new Error("it needs Web Workers, or Node 20.16 or later");
  return {
    cores: navigator.hardwareConcurrency || 1,
    threadsRefused: whyNoThreads(),
    locate: (url) => new URL(url, globalThis.document?.baseURI ?? location.href),
    read: download,
    spawner: browserSpawner,
  };
}

function nodeHost(load: NonNullable<typeof nodeModule>): Host {
  const { pathToFileURL } = load("node:url");
  return {
    cores: load("node:os").availableParallelism(),
    threadsRefused: undefined,
    locate: (url) => (url instanceof URL || /^[a-z]{2,}:/.test(url) ? new URL(url) : pathToFileURL(url)),
    async read(url) {
      if (url.protocol !== "file:") return download(url);
      return new Uint8Array(await load("node:fs/promises").readFile(url)).buffer;
    },
    spawner: async (script) => (listener) => {
      // Flags such as --input-type would be inherited, and refused for a file.
      const worker = new (load("node:worker_threads").Worker)(script, { execArgv: [] });
      worker.on("message", listener);
      worker.on("error", (error) => listener({ type: "crashed", message: messageOf(error) }));
      return {
        post: (message, transfer) => worker.postMessage(message, transfer),
        setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
        terminate: () => worker.terminate(),
      };
    },
  };
}

export function currentHost(): Host {
  return nodeModule ? nodeHost(nodeModule) : browserHost();
}
