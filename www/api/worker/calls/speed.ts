import { wasm } from "../wasm.ts";

let measured: number | undefined;

/** The work that this engine does in a second. It is timed once. */
export function speed(): number {
  measured ??= wasm.measureSpeed();
  return measured;
}
