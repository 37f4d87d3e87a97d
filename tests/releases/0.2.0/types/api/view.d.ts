import type { Lens, Quantity, Stain, View as WholeView } from "./../wasm.js";
export type { Legend } from "./../wasm.js";
export interface View extends Omit<WholeView, "quantity">, Omit<Lens, "stain"> {
    quantity?: Quantity | Stain;
}
