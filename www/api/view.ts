// What `sim.render` takes and gives back.

export type View = Record<string, unknown>;
export type Legend = Record<string, unknown>;
