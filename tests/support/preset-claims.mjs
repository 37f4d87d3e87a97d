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
  "it comes between them": async ({ runs: [fixed, reconstructed], variant }) =>
    assertWithin(
      await errorOf(await variant({ viscosity: "switch" })),
      await errorOf(reconstructed),
      await errorOf(fixed),
    ),
};

export const shockSwitch = {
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
  "rolls up": async ({ runs: [, sim] }) => assertWithin(await growthOf(sim), 10, 40),
  "hot particles stay bright among their cold neighbours. With it, heat flows": async ({ runs }) => {
    const graininess = async (sim) => {
      const { u } = await sim.particles();
      const steps = [];
      for (let index = 0; index < u.length; index += 17) {
        const [, nearest] = (await sim.probe(index)).neighbours;
        steps.push(Math.log(u[index] / u[nearest.index]) ** 2);
      }
      return mean(steps);
    };
    return assertWithin((await graininess(runs[1])) / (await graininess(runs[0])), 0, 0.5);
  },
};

export const glass = {
  "falls below one per cent, but never to zero, and nor do E0 and E1": async ({ runs: [sim] }) => {
    const { densityError, e0, e1 } = await sim.metrics();
    return [assertWithin(densityError, 1e-4, 0.01), assertWithin(Math.min(e0, e1), 1e-4, 1)];
  },
};

export const lattice = {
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
