// What `sim.render` takes and gives back.

import type { Lens, Quantity, Stain, View as WholeView } from "#wasm";

export type { Legend } from "#wasm";

/** A request for a picture. Every key is optional. */
export interface View extends Omit<WholeView, "quantity">, Omit<Lens, "stain"> {
  quantity?: Quantity | Stain;
}
