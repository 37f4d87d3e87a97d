// The experiments on flows that are not in the paper.

import { EXAMPLES } from "../../../player/formula/examples.ts";
import { BRISK, both, type Preset, SHARP } from "../staging.ts";

const DAM =
  "A column of water collapses, runs along the tank and climbs the far wall. It falls back, sloshes, and slowly settles. The floor here has no friction, so the front runs {about a tenth|a tenth to a fifth} ahead of the one that Martin and Moyce measured in 1952. Drag through the water to make waves of your own.";

const dam: Preset = {
  id: "dam",
  name: "Dam break",
  title: "Water runs along a tank",
  ...both(
    "dambreak",
    // Over so long a run, brisk steps would let the energy drift.
    { first: { courant: 0.33 } },
    {
      2: { keys: { nx: 22 }, until: 20, note: DAM },
      3: { keys: { nx: 12 }, until: 20, note: DAM },
    },
  ),
};

const fingersNote = (rate: string): string =>
  `Heavy gas rests on gas half as dense, between a floor and a lid. The balance is unstable: a faint ripple grows ${rate}. Then the heavy gas falls in a spike, whose tip rolls up into a mushroom. Noise would spoil it, so this run uses ISPH and the reconstructed viscosity.`;

const fingers: Preset = {
  id: "mushroom",
  name: "Rayleigh–Taylor",
  title: "Heavy gas falls through light",
  ...both(
    "rt",
    { first: { ...SHARP, amplitude: 0.02 } },
    {
      2: {
        keys: { nx: 60, neighbours: 36 },
        until: 4.2,
        note: fingersNote("within a tenth of the rate that linear theory gives"),
      },
      3: {
        keys: { nx: 32, depth: 3, neighbours: 48 },
        until: 4.5,
        note: fingersNote("within a fifth of the rate that linear theory gives"),
      },
    },
  ),
};

const starNote = (period: string, share: string): string =>
  `A ball of gas in empty space is held by a pull towards the centre that grows with distance, in place of its own gravity. Given an outward kick, it breathes in and out, and the exact motion is known: ${period}. SPH needs no grid for the empty space, and follows the exact stretch to within ${share} of its swing. Under More settings, the quadrupole mode makes it wobble.`;

const star: Preset = {
  id: "star",
  name: "Toy star",
  title: "A star that breathes",
  plot: "growth",
  ...both(
    "toystar",
    { first: { amplitude: 0.3, ...BRISK } },
    {
      2: { display: { range: [0, 1.3] }, note: starNote("one breath takes a time of π", "a fortieth") },
      3: {
        keys: { nx: 10 },
        display: { range: [0, 1.4] },
        note: starNote("one breath takes a time of about 2.8", "a tenth"),
      },
    },
  ),
};

const BLAST =
  "All the heat is set free at one point in cold gas. The Sedov blast sweeps the gas into a thin shell, and leaves a hot, almost empty bubble. Each particle takes its own time step: colour by time step to see them.";

const blast: Preset = {
  id: "blast",
  name: "Blast wave",
  title: "An explosion in cold gas",
  ...both(
    "sedov",
    { first: { viscosity: "switch", timesteps: "individual" } },
    {
      2: {
        note: `${BLAST} Its radius grows as the square root of time. The exact shell is four times as dense as the gas ahead, and SPH’s peak comes within a fifth of that.`,
      },
      3: {
        keys: { nx: 30 },
        note: `${BLAST} The exact shell is four times as dense as the gas ahead; with so few particles across it, SPH {finds a little over two|falls well short of that}.`,
      },
    },
  ),
};

const waveNote = (loss: string): string =>
  `A faint standing sound wave swings through one period. With almost no viscosity, it comes back to within 2% of its amplitude. The viscosity that shocks need, α = 1, damps sound too, and takes ${loss} of it. The particles start on a lattice, because the noise of a glass would drown so faint a wave.`;
const WAVE_COLOURS = { range: [-0.001, 0.001] as [number, number] };

const wave: Preset = {
  id: "wave",
  name: "Sound wave",
  title: "Viscosity damps sound",
  plot: "growth",
  ...both(
    "wave",
    // Under most kernels a lattice soon buckles, and the sooner the finer it is. These two hold it for a period.
    { first: { kernel: "C2", alpha: 0.01 }, changes: { alpha: 1 } },
    {
      2: { display: WAVE_COLOURS, note: waveNote("{about a tenth|several per cent}") },
      3: {
        keys: { kernel: "C4" },
        display: WAVE_COLOURS,
        note: waveNote("{about a sixth|a tenth or so}"),
      },
    },
  ),
};

const OWN_FLOW = { note: "Give the gas’s starting state as formulas, and press Enter." };

const formula: Preset = {
  id: "formula",
  name: "Your own flow",
  title: "Type your own flow",
  free: true,
  ...both(
    "formula",
    { first: { ...SHARP, ...EXAMPLES[0].formulas } },
    { 2: { keys: { nx: 48 }, ...OWN_FLOW }, 3: { keys: { nx: 16 }, ...OWN_FLOW } },
  ),
};

export const FLOWS = [dam, fingers, star, blast, wave, formula] as const;
