// The experiments that compare schemes which are not the paper's.

import { BRISK, both, type Preset, SMOOTH } from "../staging.ts";

const VISCOSITIES =
  "Shocks need a strong viscosity, α = 1, but a fixed one also brakes a smooth vortex. The reconstructed viscosity is as strong, yet ignores smooth shear";
const THIRD_VISCOSITY =
  "Choose the third, the switch, from either run’s name{: it comes between them|}. Only the fixed one is the paper’s.";

const viscosity: Preset = {
  id: "viscosity",
  name: "Three viscosities",
  title: "Which viscosity spares a vortex?",
  ...both(
    "gresho",
    {
      first: { method: "isph", kernel: "C2", viscosity: "fixed", alpha: 1, ...BRISK },
      changes: { viscosity: "reconstructed" },
    },
    {
      2: {
        keys: { nx: 64 },
        note: `${VISCOSITIES}, and ends with {under a third of the error|much less error}. ${THIRD_VISCOSITY}`,
      },
      3: {
        keys: { nx: 28 },
        note: `${VISCOSITIES}, and ends with {under half the error|much less error}. ${THIRD_VISCOSITY}`,
      },
    },
  ),
};

const switchNote = (where: string): string =>
  `The colour is the strength α of the viscosity, as a blast crosses cold gas. The fixed viscosity is on everywhere. ${where} Colour by density to see that both catch the shock in the same place.`;

const shockSwitch: Preset = {
  id: "switch",
  name: "Shock switch",
  title: "Where viscosity acts",
  ...both(
    "sedov",
    { first: { viscosity: "fixed", timesteps: "individual" }, changes: { viscosity: "switch" } },
    {
      2: {
        keys: { nx: 80 },
        display: { colour: "viscosity" },
        note: switchNote(
          "The switch stays off in the still gas, lights up as the shock arrives, and fades behind it.",
        ),
      },
      3: {
        keys: { nx: 20, ...SMOOTH },
        display: { colour: "viscosity" },
        note: switchNote(
          "The switch is off at first. {So few particles make every kernel wide, so it lights up well ahead of the shock. By the end it is on nearly to the corners, and has faded only in the bubble.|It lights up ahead of the shock, and fades in the bubble.}",
        ),
      },
    },
  ),
};

/** With the textbook's plain sum for the density, a run need not wait for its kernel to be calibrated. */
const TEXTBOOK = { method: "sph", kernel: "C2", selfweight: 1, ...BRISK };

const SQUARE =
  "A square of gas, four times as dense as the gas round it but at the same pressure, should stay as it is for ever. Standard SPH has a false surface tension where the density jumps, and pulls the square into a disc. GDSPH was made to cure that, and keeps over nine tenths of the squareness.";

const square: Preset = {
  id: "square",
  name: "Square",
  title: "A false surface tension",
  ...both(
    "square",
    { first: TEXTBOOK, changes: { method: "gdsph" } },
    { 2: { note: SQUARE }, 3: { keys: { nx: 20 }, note: SQUARE } },
  ),
};

const BLIP = {
  display: { colour: "pressure" as const, range: [0.36, 0.48] as [number, number] },
  note: "Behind a shock, the pressure should be level across the contact between the two gases, near x = 0.12 at the end. Standard SPH smooths the density there but not the energy, which leaves a blip in the pressure. An artificial conductivity smooths the energy too, and removes more than half of the blip, for a little more error in the velocity. The colours and the plot show only pressures near that level.",
};

const blip: Preset = {
  id: "blip",
  name: "Pressure blip",
  title: "The blip at a contact",
  plot: "pressure",
  magnified: true,
  ...both(
    "sod",
    { first: { ...TEXTBOOK, ...SMOOTH, conductivity: 0 }, changes: { conductivity: 1 } },
    { 2: { keys: { nx: 96, depth: 20 }, ...BLIP }, 3: { keys: { nx: 56, depth: 3 }, ...BLIP } },
  ),
};

export const SCHEMES = [square, blip, viscosity, shockSwitch] as const;
