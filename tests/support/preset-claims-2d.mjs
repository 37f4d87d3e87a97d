// What the notes of the page's 2D experiments claim.

import assert from "node:assert/strict";
import * as shared from "./preset-claims.mjs";
import { assertWithin, mean } from "./presets.mjs";

const { errorRatio, growthOf, particlesOf, peakDensity } = shared;

/** The strongest of the first waves along the box in the rise of the gas near the height `y`. */
async function wavesAlong(sim, y) {
  const layer = (await particlesOf(sim)).filter((particle) => Math.abs(particle.y - y) < 0.1);
  const part = (wave, count) => mean(layer.map(({ x, vy }) => vy * wave(2 * Math.PI * count * x)));
  const strengths = [1, 2, 3, 4, 5, 6].map((count) =>
    Math.hypot(part(Math.sin, count), part(Math.cos, count)),
  );
  return 1 + strengths.indexOf(Math.max(...strengths));
}

export const FLAT_CLAIMS = {
  ...shared.CLAIMS,
  vortex: {
    "about a third less error": async ({ runs }) => assertWithin(1 - (await errorRatio(runs)), 0.28, 0.39),
  },
  billows: {
    "two billows": async ({ runs: [sim] }) =>
      assert.deepEqual([await wavesAlong(sim, -0.25), await wavesAlong(sim, 0.25)], [2, 2]),
    "grows more than twentyfold": async ({ runs: [sim] }) => assertWithin(await growthOf(sim), 20, 80),
  },
  shock: {
    ...shared.shock,
    "O64 makes less": async ({ runs }) => {
      const noise = async (sim) => Math.sqrt(mean((await particlesOf(sim)).map(({ vy }) => vy * vy)));
      return assertWithin((await noise(runs[1])) / (await noise(runs[0])), 0, 0.8);
    },
  },
  diffusion: {
    ...shared.diffusion,
    "rolls up": async ({ runs: [, sim] }) => assertWithin(await growthOf(sim), 10, 80),
  },
  blast: {
    ...shared.blast,
    "SPH’s peak comes within a fifth of that": async ({ runs: [sim] }) =>
      assertWithin((await peakDensity(sim)).found, 3.2, 4.8),
    "grows as the square root of time": async ({ runs: [sim], end }) => {
      const late = (await sim.sample()).shockRadius;
      await sim.seek(end / 4);
      return assertWithin(late / (await sim.sample()).shockRadius, 1.9, 2.1);
    },
  },
  viscosity: {
    ...shared.viscosity,
    "under a third of the error": async ({ runs }) => assertWithin(await errorRatio(runs), 0, 1 / 3),
  },
  wave: {
    ...shared.wave,
    "takes about a tenth of it": shared.loses(0.085, 0.125),
    "takes several per cent of it": shared.loses(0.03, 0.1),
  },
  mushroom: {
    ...shared.mushroom,
    "within a tenth of the rate": async ({ runs: [sim] }) =>
      assertWithin(await shared.rateRatio(sim), 0.9, 1.1),
  },
  star: {
    "within a fortieth of its swing": async ({ runs: [sim], end }) =>
      assertWithin(await shared.strayOf(sim, end), 0, 1 / 40),
    "a time of π": async ({ runs: [sim] }) => assertWithin(await shared.breathOf(sim), 3.13, 3.16),
  },
};
