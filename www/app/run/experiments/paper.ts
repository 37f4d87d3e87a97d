// The experiments on the paper's own tests.

import { BRISK, both, type Preset, SHARP } from "../staging.ts";

const vortex: Preset = {
  id: "vortex",
  name: "Vortex",
  title: "One vortex, two kernels",
  ...both(
    "gresho",
    { first: { method: "gdsph", kernel: "C2" }, changes: { kernel: "O64" } },
    {
      2: {
        keys: { neighbours: 24, ...BRISK },
        display: { colour: "dye", overlay: "exact" },
        note: "Pressure holds the Gresho–Chan vortex in balance, so its dye should keep up with the spiral that “Exact answer” draws. The two runs differ only in their smoothing kernel, and cost about the same. Noise slows both, but the optimised O64 ends with about a third less error than Wendland’s C2.",
      },
      3: {
        note: "Pressure holds the Gresho–Chan vortex in balance, so it should turn for ever unchanged. The two runs differ only in their smoothing kernel, and cost about the same. Wendland’s C2 loses the bright ring sooner, and the optimised O64 ends with {about a quarter less error|less error than C2}. This is a slice through a thin slab.",
      },
    },
  ),
};

const billows: Preset = {
  id: "billows",
  name: "Kelvin–Helmholtz",
  title: "A shear layer rolls up",
  ...both(
    "kh",
    { first: { method: "isph", ...BRISK } },
    {
      2: {
        keys: { nx: 62, ...SHARP },
        display: { draw: "particles", colour: "dye" },
        note: "A dense band, dyed pale, slides through gas half as dense. A ripple too faint to see grows more than twentyfold, and rolls each edge into two billows. Noise would spoil them, so this run uses ISPH and the reconstructed viscosity, which is not in the paper.",
      },
      3: {
        keys: { nx: 44, depth: 2 },
        until: 2.5,
        note: "A dense band slides through gas half as dense, and a faint ripple on its edges grows into billows. Noise in the pressure force damps that growth, so this run uses ISPH, whose gradients are exact for linear fields.{ Switch the method to GDSPH to see how much is lost at this resolution.|}",
      },
    },
  ),
};

const TUBE =
  "Dense gas bursts into thin gas at x = 0: a shock runs right and a rarefaction left, with a contact between them. The tube’s two ends are joined, so a second shock comes from there, in mirror image. Both kernels find the exact plateau to within 3%.";

const shock: Preset = {
  id: "shock",
  name: "Shock tube",
  title: "A shock, a contact and a rarefaction",
  ...both(
    "sod",
    { first: { method: "gdsph", kernel: "C2" }, changes: { kernel: "O64" } },
    {
      2: {
        keys: { neighbours: 20 },
        note: `${TUBE} Colour by velocity in y, which should be zero, to see the noise: O64 makes less.`,
      },
      3: { keys: { nx: 60, depth: 3 }, note: TUBE },
    },
  ),
};

const mixing = (fate: string) =>
  ({
    until: 2.5,
    display: { draw: "particles", colour: "energy" },
    note: `A cold band, four times as dense as the hot gas round it, ${fate}. By itself SPH passes no heat between particles, so the two can be stirred together but never blend. Without thermal diffusion, hot particles stay bright among their cold neighbours. With it, heat flows wherever the gas is sheared.`,
  }) as const;

const diffusion: Preset = {
  id: "diffusion",
  name: "Mixing",
  title: "Mixing, with and without diffusion",
  ...both(
    "kh",
    { first: { ...SHARP, contrast: 4, mach: 0.7, diffusion: 0 }, changes: { diffusion: 0.1 } },
    {
      2: { keys: { nx: 40 }, ...mixing("rolls up") },
      3: { keys: { nx: 26, depth: 2, neighbours: 32 }, ...mixing("slides through it and frays") },
    },
  ),
};

const GLASS = {
  display: { range: [0.5, 1.25] as [number, number] },
  note: "Particles thrown down at random make a lumpy density. An artificial pressure pushes them from crowded places to empty ones until they settle into a glass: evenly spaced, with no preferred direction. The density error falls below one per cent, but never to zero, and nor do E0 and E1.",
};

const glass: Preset = {
  id: "glass",
  name: "Forming a glass",
  title: "From noise to a glass",
  ...both("glass", { first: {} }, { 2: GLASS, 3: GLASS }),
};

const LATTICE =
  "A lattice looks tidier, and for a moment it is more accurate. Then the vortex shears its rows past each other, they buckle, and the two error curves cross. The glass, a tiled one, has no rows to lose. Left to run for longer, the lattice turns into a glass too.";

const lattice: Preset = {
  id: "lattice",
  name: "Lattice or glass",
  title: "Why start from a glass?",
  plot: "error",
  ...both(
    "gresho",
    { first: { method: "gdsph", kernel: "C2", start: "lattice" }, changes: { start: "tiled" } },
    { 2: { keys: { nx: 64 }, until: 0.35, note: LATTICE }, 3: { until: 0.35, note: LATTICE } },
  ),
};

export const PAPERS_TESTS = [vortex, billows, shock, glass] as const;
export const PAPERS_CHOICES = [diffusion, lattice] as const;
