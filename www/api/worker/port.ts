// The worker's message port to the page, in a browser or in Node.

import { nodeModule } from "../node.ts";
import type { FromWorker, ToWorker } from "../protocol.ts";

const port = (nodeModule?.("node:worker_threads").parentPort ?? self) as unknown as MessagePort;

export function post(message: FromWorker, transfer: Transferable[] = []): void {
  port.postMessage(message, transfer);
}

export function listen(listener: (message: ToWorker) => void): void {
  port.addEventListener("message", (event) => listener(event.data));
  port.addEventListener("messageerror", () =>
    post({ type: "crashed", message: "a worker could not read its message" }),
  );
}

/** Lets waiting messages in. Timers would do, but browsers delay them, most of all in hidden tabs. */
export function breathe(): Promise<unknown> {
  return new Promise((resolve) => {
    if (nodeModule) return setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
