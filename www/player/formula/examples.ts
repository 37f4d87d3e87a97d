import type { Settings } from "../config-text.ts";
import type { Colour, Draw } from "../display.ts";
import { dimensionsOf } from "../scene.ts";
import { fittedTo } from "../setup.ts";

export interface Example {
  name: string;
  /** The quantity that shows it best. */
  colour: Colour;
  draw?: Draw;
  /** The stopping time, if not the usual one. */
  until?: number;
  /** Its formulas, and any other keys of a typed flow. */
  formulas: Settings;
}

/** Flows to start from. Each fits a unit box, in 2D or 3D. */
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
    formulas: { density: "1", vx: "0", vy: "0", pressure: "0.3 + exp(-(r/0.09)^2)" },
  },
  {
    name: "Waves that break into shocks",
    colour: "density",
    formulas: { density: "1", vx: "-sin(2*pi*y)", vy: "sin(4*pi*x)", pressure: "0.3" },
  },
  {
    name: "A drop falls into a pool",
    colour: "speed",
    draw: "field",
    until: 3,
    formulas: {
      density: "y < -0.3 or hypot(hypot(x, z), y - 0.2) < 0.14",
      boundary: "wall",
      eos: "water",
      sound: "7",
      ay: "-1",
    },
  },
  {
    name: "A hot bubble rises",
    colour: "energy",
    draw: "field",
    until: 2,
    formulas: {
      density: "exp(-y)*(0.75 + 0.25*tanh(40*(hypot(hypot(x, z), y + 0.25) - 0.14)))",
      pressure: "exp(-y)",
      boundary: "periodic,wall",
      ay: "-1",
    },
  },
  {
    name: "An atmosphere settles",
    colour: "density",
    until: 3,
    formulas: {
      density: "1",
      boundary: "periodic,wall",
      eos: "isothermal",
      sound: "1",
      ay: "-2",
      drag: "4",
      exact: "density = exp(-2*y)/sinh(1)",
    },
  },
  {
    name: "A spinning star in open space",
    colour: "dye",
    until: 3,
    formulas: {
      density: "max(1 - (r/0.35)^2, 0)",
      vx: "-1.2*y",
      vy: "1.2*x",
      boundary: "open",
      eos: "polytropic",
      sound: "0.4",
      ax: "-4*x",
      ay: "-4*y",
      az: "-4*z",
    },
  },
];

/** A key's default, as text, for a flow that does not set it. */
export const usualText = (key: string): string =>
  ({ boundary: "periodic", eos: "ideal", density: "1" })[key] ?? "0";

/** The example that this config runs, if any. */
export function exampleOf(config: Settings): Example | undefined {
  const keys = [...new Set(EXAMPLES.flatMap(({ formulas }) => Object.keys(formulas))), "vz"];
  const textIn = (settings: Settings, key: string): string => String(settings[key] ?? usualText(key));
  return EXAMPLES.find(({ formulas }) => {
    const fitted = fittedTo(dimensionsOf(config), formulas);
    return keys.every((key) => textIn(config, key) === textIn(fitted, key));
  });
}
