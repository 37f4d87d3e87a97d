export { Plot } from "./plot.ts";
export type { Axis, Band, PlotOptions, Series } from "./types.ts";
