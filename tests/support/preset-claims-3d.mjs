// What the notes of the page's 3D experiments claim.

import * as shared from "./preset-claims.mjs";
import { assertWithin } from "./presets.mjs";

const { errorRatio, peakDensity } = shared;
const amplitudeOf = async (sim) => (await sim.sample()).modeAmplitude;

export const SPATIAL_CLAIMS = {
  ...shared.CLAIMS,
  vortex: {
    "less error than C2": async ({ runs }) => assertWithin(await errorRatio(runs), 0, 0.9),
    "about a quarter less error": async ({ runs }) => assertWithin(1 - (await errorRatio(runs)), 0.2, 0.3),
  },
  billows: {
    "grows into billows": async ({ runs: [sim] }) => assertWithin(await shared.growthOf(sim), 5, 80),
    "Switch the method to GDSPH to see how much is lost": async ({ runs: [sim], variant }) =>
      assertWithin(
        (await amplitudeOf(await variant({ method: "gdsph" }))) / (await amplitudeOf(sim)),
        0,
        0.8,
      ),
  },
  blast: {
    ...shared.blast,
    "falls well short of that": async ({ runs: [sim] }) =>
      assertWithin((await peakDensity(sim)).found, 1.6, 3.3),
    "SPH finds a little over two": async ({ runs: [sim] }) =>
      assertWithin((await peakDensity(sim)).found, 2, 2.5),
  },
  viscosity: {
    ...shared.viscosity,
    "under half the error": async ({ runs }) => assertWithin(await errorRatio(runs), 0, 0.5),
  },
  wave: {
    ...shared.wave,
    "takes about a sixth of it": shared.loses(0.15, 0.185),
    "takes a tenth or so of it": shared.loses(0.07, 0.135),
  },
  mushroom: {
    ...shared.mushroom,
    "within a fifth of the rate": async ({ runs: [sim] }) =>
      assertWithin(await shared.rateRatio(sim), 0.8, 1.2),
  },
  star: {
    "within a tenth of its swing": async ({ runs: [sim], end }) =>
      assertWithin(await shared.strayOf(sim, end), 0, 0.1),
    "a time of about 2.8": async ({ runs: [sim] }) => assertWithin(await shared.breathOf(sim), 2.75, 2.85),
  },
};
