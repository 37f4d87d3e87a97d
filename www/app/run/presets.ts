import type { Display } from "../../element/display.ts";
import type { Setup } from "../../element/setup.ts";

export interface Preset {
  id: string;
  /** On its button. */
  name: string;
  title: string;
  note: string;
  setup: Setup;
  until?: number;
  display?: Display;
}

/**
 * Sizes at which each problem plays smoothly on one thread and still shows its point. A slab about one
 * kernel wide has much the same errors as the paper's deeper one, for half the work.
 */
export const PREVIEW_SIZES: Record<string, { nx: number; depth?: number }> = {
  gresho: { nx: 32, depth: 4 },
  kh: { nx: 64, depth: 4 },
  "kh-mcnally": { nx: 64, depth: 4 },
  sod: { nx: 80, depth: 5 },
  glass: { nx: 20 },
};

function preview(problem: string, settings: object = {}): Setup["first"] {
  return { problem, ...PREVIEW_SIZES[problem], neighbours: 64, start: "tiled", ...settings };
}

export const presets: readonly [Preset, ...Preset[]] = [
  {
    id: "vortex",
    name: "Gresho–Chan vortex",
    title: "One vortex, two kernels",
    note: "Pressure holds this vortex in balance, so it ought to turn for ever unchanged. The two runs differ only in their smoothing kernel, and cost the same. Watch Wendland C2 lose the bright ring sooner than the optimised O64, and its points fall further from the exact profile.",
    setup: { first: preview("gresho", { method: "gdsph", kernel: "C2" }), changes: { kernel: "O64" } },
  },
  {
    id: "billows",
    name: "Kelvin–Helmholtz",
    title: "A shear layer rolls up",
    note: "A dense band slides through gas half as dense, and a faint ripple on its edges grows into billows. Noise in the pressure force damps that growth, so this run uses ISPH, whose gradients are exact for linear fields. Switch the method to GDSPH to see how much is lost at this resolution.",
    setup: { first: preview("kh", { method: "isph", kernel: "auto", courant: 0.4 }) },
    until: 2.5,
  },
  {
    id: "shock",
    name: "Sod shock tube",
    title: "A shock, a contact and a rarefaction",
    note: "Gas at high pressure bursts into gas at low pressure: a shock runs right and a rarefaction left, with a contact between them. Both kernels find the exact plateaus. The difference is in the scatter of the velocities behind the shock.",
    setup: { first: preview("sod", { method: "gdsph", kernel: "C2" }), changes: { kernel: "O64" } },
  },
  {
    id: "glass",
    name: "Forming a glass",
    title: "From noise to a glass",
    note: "Particles thrown down at random make a lumpy density. An artificial pressure pushes them from crowded places to empty ones until they settle into a glass: evenly spaced, with no preferred direction. The errors never reach zero, and what is left depends on the kernel and the number of neighbours.",
    setup: { first: preview("glass", { method: "gdsph", kernel: "auto", start: "glass" }) },
  },
  {
    id: "diffusion",
    name: "Mixing at 8:1",
    title: "Eight to one, with and without diffusion",
    note: "An SPH particle keeps its entropy, so hot and cold gas can be stirred together but never blend. Without thermal diffusion, hot particles stay bright among their cold neighbours. With it, heat flows wherever the gas is sheared, and the layers shade into each other.",
    setup: {
      first: preview("kh", {
        nx: 32,
        depth: 3,
        method: "gdsph",
        kernel: "O64",
        courant: 0.4,
        contrast: 8,
        diffusion: 0,
      }),
      changes: { diffusion: 0.03 },
    },
    until: 4,
    display: { draw: "particles", colour: "energy" },
  },
  {
    id: "lattice",
    name: "Lattice or glass",
    title: "Why start from a glass?",
    note: "A lattice looks tidier, and for a moment it is more accurate. Then the vortex shears its rows past each other and they break up. The glass has no rows to lose: watch the two error curves cross.",
    setup: {
      first: preview("gresho", { method: "gdsph", kernel: "C2", start: "lattice" }),
      changes: { start: "tiled" },
    },
  },
];
