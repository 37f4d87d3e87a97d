export interface Axis {
  /** "v_φ" and "L_{1} error" get subscripts. */
  label: string;
  log?: boolean;
  /** An end that is left out follows the data. */
  min?: number;
  max?: number;
  /** Where to put the ticks, if not at round numbers. */
  ticks?: readonly number[];
}

export interface Series {
  /** Series that share a label share an entry in the legend. */
  label: string;
  x: ArrayLike<number>;
  /** A value that is not finite, or not positive on a log axis, leaves a gap. */
  y: ArrayLike<number>;
  /** Half the length of each point's error bar. */
  error?: ArrayLike<number>;
  /** "dots" suits clouds of thousands, "points" a few, and "marked" is a line through points. */
  style?: "line" | "dashed" | "dotted" | "dots" | "points" | "marked";
  /** A place in the theme's palette (the series' own by default), or a neutral. */
  colour?: number | "ink" | "muted";
  /** True by default. */
  inLegend?: boolean;
}

/** A shaded stretch of the x axis. */
export interface Band {
  from: number;
  to: number;
  colour?: Series["colour"];
}

export interface PlotOptions {
  title: string;
  x: Axis;
  y: Axis;
  bands?: readonly Band[];
  /** Of the drawing area, in CSS pixels. */
  height?: number;
  /** Whether to offer the CSV and picture buttons; true by default. */
  downloads?: boolean;
}
