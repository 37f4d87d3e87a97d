// What `sim.render` takes and gives back.

import type { View as BaseView, Lens } from "#wasm";

export type { Legend } from "#wasm";

/** A request for a picture. Every key is optional. */
export interface View extends BaseView, Lens {}
