import type { Colour } from "../display.ts";

export interface Example {
  name: string;
  /** The quantity that shows it best. */
  colour: Colour;
  formulas: Record<"density" | "vx" | "vy" | "pressure", string>;
}

/** Flows to start from. Each fits a periodic unit box, in 2D or 3D. */
export const EXAMPLES: readonly [Example, ...Example[]] = [
  {
    name: "A dense cloud in a wind",
    colour: "density",
    formulas: {
      density: "2 - tanh(60*(r - 0.14))",
      vx: "0.8*tanh(60*(r - 0.14)) - 0.1",
      vy: "0",
      pressure: "1.5",
    },
  },
  {
    name: "A jet that meanders",
    colour: "speed",
    formulas: { density: "1", vx: "2*exp(-(y/0.05)^2)", vy: "0.1*sin(4*pi*x)", pressure: "3" },
  },
  {
    name: "Four whirls",
    colour: "dye",
    formulas: {
      density: "1",
      vx: "sin(2*pi*x)*cos(2*pi*y)",
      vy: "-cos(2*pi*x)*sin(2*pi*y)",
      pressure: "3 + (cos(4*pi*x) + cos(4*pi*y))/4",
    },
  },
  {
    name: "A clap",
    colour: "pressure",
    formulas: { density: "1", vx: "0", vy: "0", pressure: "0.3 + exp(-(r/0.06)^2)" },
  },
  {
    name: "Waves that break into shocks",
    colour: "density",
    formulas: { density: "1", vx: "-sin(2*pi*y)", vy: "sin(4*pi*x)", pressure: "0.3" },
  },
];
