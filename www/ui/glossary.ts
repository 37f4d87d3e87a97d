/** The words that a newcomer to SPH cannot be expected to know. Each is spelt as it is in running text. */
export const GLOSSARY = {
  GDSPH:
    "Geometric-density SPH: pressure forces from the kernel’s own gradient, with each pair weighted by both its densities. It is the method of the Gasoline code.",
  ISPH: "Integral SPH: gradients from a small matrix for each particle, which makes them exact for a linear field. It costs a little more than GDSPH, and is less noisy.",
  neighbours:
    "The particles inside a particle’s kernel, itself among them. Each particle sizes its kernel to hold this many. More give smoother sums and a more blurred gas, and cost more.",
  glass: "Particles that have settled until they are evenly spaced, but in no rows.",
  tiled: "A small glass, repeated to fill the box. It is ready much sooner than a glass of the whole box.",
  "global stage":
    "The first part of making a glass: long moves that carry particles to where the gas should be dense.",
  "local stage": "The last part of making a glass: short moves that even out the spacing between neighbours.",
  "L1 error": "The mean difference between a particle’s value and the exact solution’s at the same place.",
  "Density error":
    "The mean of |ρ / target − 1| over the particles, so 0.02 is 2%. With no target, it is taken from the mean density.",
  "Mode amplitude":
    "The size of the vertical motion at the wavelength that was seeded. It grows as the billows do.",
  E0: "The false gradient that a particle finds in a field that is the same everywhere. It should be 0. It makes noise, and also keeps the particles in order.",
  E1: "How far a particle misjudges the gradient of a field that rises steadily. It should be 0.",
  Q0: "How far a particle’s kernel weights are from adding up to 1: the error in smoothing a constant. It should be 0.",
  Q1: "How far the middle of a particle’s weighted neighbours is from the particle: the error in smoothing a steady slope. It should be 0.",
  fixed: "The paper’s viscosity: one strength α for every particle, at all times.",
  switch:
    "A viscosity whose strength α rises in each particle as a shock nears, and then decays. It is not in the paper.",
  reconstructed:
    "A viscosity that acts only on what is left of two particles’ relative motion once the smooth flow is taken out. It is not in the paper.",
  Fingerprint:
    "A hash of every particle. The same run has the same one in every browser and on the command line.",
} as const;

export type Term = keyof typeof GLOSSARY;
