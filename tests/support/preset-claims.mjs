// Checks of the experiments' notes, in the form that `testClaims` takes. These words are in both the 2D and 3D notes.

import { assertWithin, mean } from "./presets.mjs";

export const errorOf = async (sim) => (await sim.sample()).l1;
export const errorRatio = async ([first, second]) => (await errorOf(second)) / (await errorOf(first));

/** The particles as a list, each with its fields. */
export async function particlesOf(sim) {
  const fields = Object.entries(await sim.particles());
  return Array.from(fields[0][1], (_, at) =>
    Object.fromEntries(fields.map(([name, all]) => [name, all[at]])),
  );
}

export async function peakDensity(sim) {
  const [{ y, exactY }] = await sim.profiles(1e6);
  const top = y.toSorted((a, b) => b - a).slice(0, y.length / 50);
  return { found: mean(top), exact: Math.max(...exactY) };
}

export const shock = {
  "Both kernels find the exact plateau to within 3%": ({ runs }) =>
    Promise.all(
      runs.map(async (sim) => {
        const { x, y, exactY } = (await sim.profiles()).find(({ name }) => name === "velocity");
        const plateau = mean(y.filter((_, at) => x[at] > 0 && x[at] < 0.22));
        return assertWithin(plateau / Math.max(...exactY), 0.97, 1.03);
      }),
    ),
};

export const blast = {
  "The exact shell is four times as dense": async ({ runs: [sim] }) =>
    assertWithin((await peakDensity(sim)).exact, 3.8, 4),
};

export const viscosity = {
  "much less error": async ({ runs }) => assertWithin(await errorRatio(runs), 0, 0.7),
  "it comes between them": async ({ runs: [fixed, reconstructed], variant }) =>
    assertWithin(
      await errorOf(await variant({ viscosity: "switch" })),
      await errorOf(reconstructed),
      await errorOf(fixed),
    ),
};

const shockSwitch = {
  "both catch the shock in the same place": async ({ runs }) => {
    const [fixed, switched] = await Promise.all(runs.map((sim) => sim.sample()));
    return assertWithin(switched.shockRadius / fixed.shockRadius, 0.98, 1.02);
  },
};

export async function growthOf(sim) {
  const { modeAmplitude } = await sim.sample();
  await sim.seek(0);
  return modeAmplitude / (await sim.sample()).modeAmplitude;
}

export const diffusion = {
  "hot particles stay bright among their cold neighbours. With it, heat flows": async ({ runs }) => {
    const graininess = async (sim) => {
      const { u } = await sim.particles();
      const steps = [];
      for (let index = 0; index < u.length; index += 3) {
        const [, nearest] = (await sim.probe(index)).neighbours;
        steps.push(Math.log(u[index] / u[nearest.index]) ** 2);
      }
      return mean(steps);
    };
    return assertWithin((await graininess(runs[1])) / (await graininess(runs[0])), 0, 0.5);
  },
};

const glass = {
  "falls below one per cent, but never to zero, and nor do E0 and E1": async ({ runs: [sim] }) => {
    const { densityError, e0, e1 } = await sim.metrics();
    return [assertWithin(densityError, 1e-4, 0.01), assertWithin(Math.min(e0, e1), 1e-4, 1)];
  },
};

const lattice = {
  "for a moment it is more accurate": async ({ runs, end }) => {
    for (const sim of runs) await sim.seek(end / 10);
    return assertWithin(await errorRatio(runs), 1.2, Infinity);
  },
  "the two error curves cross": async ({ runs, end }) => {
    const ratios = [];
    for (const share of [0.6, 0.8, 1]) {
      for (const sim of runs) await sim.seek(share * end);
      ratios.push(assertWithin(await errorRatio(runs), 0, 0.95));
    }
    return ratios;
  },
};

async function sampleAt(sim, time) {
  await sim.seek(time);
  return sim.sample();
}

const square = {
  "pulls the square into a disc": async ({ runs: [sim] }) =>
    assertWithin((await sim.sample()).squareness, -0.2, 0.2),
  "keeps over nine tenths of the squareness": async ({ runs: [, sim] }) =>
    assertWithin((await sim.sample()).squareness, 0.9, 1.1),
};

/** The particles' places and pressures between the rarefaction and the shock, in order of pressure. */
async function plateauOf(sim) {
  const particles = (await particlesOf(sim)).filter(({ x }) => x > 0.03 && x < 0.22);
  return particles.sort((a, b) => a.P - b.P);
}

const blip = {
  "a little more error in the velocity": async ({ runs }) => assertWithin(await errorRatio(runs), 1, 1.2),
  "near x = 0.12 at the end": async ({ runs: [sim] }) =>
    assertWithin((await plateauOf(sim)).at(-1).x, 0.09, 0.15),
  "removes more than half of the blip": async ({ runs }) => {
    const [plain, smoothed] = (await Promise.all(runs.map(plateauOf))).map((all) => all.at(-1).P - all[0].P);
    return assertWithin(smoothed / plain, 0, 0.5);
  },
};

const amplitudeKept = async (sim) => (await sim.sample()).modeAmplitude / sim.config.amplitude;

/** A check that the second run has lost a share of its amplitude from `low` to `high`. */
export const loses =
  (low, high) =>
  async ({ runs: [, sim] }) =>
    assertWithin(1 - (await amplitudeKept(sim)), low, high);

export const wave = {
  "comes back to within 2% of its amplitude": async ({ runs: [sim] }) =>
    assertWithin(await amplitudeKept(sim), 0.98, 1.02),
  "the noise of a glass would drown so faint a wave": async ({ variant }) => {
    const sim = await variant({ start: "tiled" });
    return assertWithin((await sim.sample()).l1 / sim.config.amplitude, 1, Infinity);
  },
};

/** The ripple's rate of growth over linear theory's. Both follow cosh σt. */
export async function rateRatio(sim) {
  const [start, later] = [await sampleAt(sim, 0), await sampleAt(sim, 1.4)];
  return Math.acosh(later.modeAmplitude / start.modeAmplitude) / Math.acosh(later.expected / start.expected);
}

export const mushroom = {
  "whose tip rolls up into a mushroom": async ({ runs: [sim] }) => {
    const now = await particlesOf(sim);
    await sim.seek(0);
    const { y } = await sim.particles();
    const heavy = now.filter((_, at) => y[at] > 0.01);
    const tip = Math.min(...heavy.map((particle) => particle.y));
    // A plain spike only falls. The rim of a mushroom has turned round, and rises beside the stem.
    const fallen = heavy.filter((particle) => particle.y < tip / 4);
    const rising = fallen.filter(({ x, vy }) => vy > 0 && Math.abs(x) > 0.08);
    return [assertWithin(tip, -0.5, -0.25), assertWithin(rising.length / fallen.length, 0.05, 0.5)];
  },
};

/** The time at which the star's first breath ends, when its exact stretch rises through 0 again. */
export async function breathOf(sim) {
  const [before, after] = [await sampleAt(sim, 2.7), await sampleAt(sim, 3.2)];
  return 2.7 + (0.5 * before.expected) / (before.expected - after.expected);
}

/** The star's worst departure from its exact stretch, over the exact swing. */
export async function strayOf(sim, end) {
  const samples = [];
  for (let part = 0; part <= 16; part++) samples.push(await sampleAt(sim, (part * end) / 16));
  const exact = samples.map(({ expected }) => expected);
  const worst = Math.max(...samples.map(({ modeAmplitude, expected }) => Math.abs(modeAmplitude - expected)));
  return worst / (Math.max(...exact) - Math.min(...exact));
}

/** How far the water's front is ahead of the measured one, as a share of it. */
async function leadOf(sim) {
  const leads = [];
  for (const time of [0.87, 1.42, 1.8, 2.36]) {
    const { front, expected } = await sampleAt(sim, time);
    leads.push(front / expected - 1);
  }
  return mean(leads);
}

const dam = {
  "slowly settles": async ({ runs: [sim] }) => {
    const { kineticEnergy } = await sim.sample();
    return assertWithin(kineticEnergy / (await sampleAt(sim, 2.3)).kineticEnergy, 0, 0.1);
  },
  "climbs the far wall": async ({ runs: [sim] }) => {
    await sim.seek(3.8);
    const heights = (await particlesOf(sim)).filter(({ x }) => x > 2.2).map(({ y }) => y + 1.5);
    return assertWithin(Math.max(...heights), 1, 3);
  },
  "about a tenth ahead": async ({ runs: [sim] }) => assertWithin(await leadOf(sim), 0.07, 0.135),
  "a tenth to a fifth ahead": async ({ runs: [sim] }) => assertWithin(await leadOf(sim), 0.09, 0.2),
};

/** The experiments whose claims are these alone, in at least one number of dimensions. */
export const CLAIMS = {
  shock,
  switch: shockSwitch,
  diffusion,
  glass,
  lattice,
  dam,
  square,
  blip,
  formula: {},
};
