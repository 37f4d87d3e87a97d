// Stands in for the JavaScript half of wasm-bindgen-rayon, which starts nested workers that can be neither
// watched nor ended. Here the page starts them: see client/connection.ts.

import { listen, post } from "./port.ts";

interface PoolBuilder {
  receiver(): number;
  build(): void;
}

export async function startWorkers(
  module: WebAssembly.Module,
  memory: WebAssembly.Memory,
  builder: PoolBuilder,
): Promise<void> {
  await new Promise<void>((resolve) => {
    listen((message) => message.type === "pool-ready" && resolve());
    post({ type: "pool-wanted", ticket: { module, memory, receiver: builder.receiver() } });
  });
  builder.build();
  // The pool threads read the builder's channel, so it must never be collected.
  builders.push(builder);
}

const builders: PoolBuilder[] = [];
