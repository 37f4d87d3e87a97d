// What `sim.render` takes and gives back.

export type { Legend, View } from "#wasm";
