/** The words that a newcomer to SPH cannot be expected to know. Each is spelt as it is in running text. */
export const GLOSSARY = {
  GDSPH:
    "Geometric-density SPH: pressure forces from the kernel’s own gradient, with each pair weighted by both its densities. It is the method of the Gasoline code.",
  ISPH: "Integral SPH: gradients from a small matrix for each particle, which makes them exact for a linear field. It costs a little more than GDSPH, and is less noisy.",
  sph: "The textbook’s method, which Phantom, Gadget and SWIFT build on. Where the density jumps it has a false surface tension, which GDSPH was made to remove. It is not in the paper.",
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
    "The size of the vertical motion at the wavelength that was seeded. It grows as the instability does.",
  Squareness: "How much of its corners the dense square has kept: 1 at the start, and 0 for a disc.",
  Front: "The distance of the foremost water from the left wall, in widths of the column.",
  Stretch: "How far the star’s axes are from their length at rest, so 0.1 is a tenth longer.",
  Amplitude: "The gas’s velocity where the wave moves it most, from a fit of a sine to all the particles.",
  E0: "The false gradient that a particle finds in a field that is the same everywhere. It should be 0. It makes noise, and also keeps the particles in order.",
  E1: "How far a particle misjudges the gradient of a field that rises steadily. It should be 0.",
  Q0: "How far a particle’s kernel weights are from adding up to 1: the error in smoothing a constant. It should be 0.",
  Q1: "How far the middle of a particle’s weighted neighbours is from the particle: the error in smoothing a steady slope. It should be 0.",
  fixed: "The paper’s viscosity: one strength α for every particle, at all times.",
  switch:
    "A viscosity whose strength α rises in each particle as a shock nears, and then decays. It is not in the paper.",
  reconstructed:
    "A viscosity that acts only on what is left of two particles’ relative motion once the smooth flow is taken out. It is not in the paper.",
  conductivity:
    "It passes heat between neighbours whose pressures differ, which smooths the energy where the density jumps. Codes that run standard SPH commonly use 1.",
  timesteps:
    "With individual steps, each particle takes a step as long as its own surroundings allow. That saves most of the work where a little gas is violent and the rest is calm. It is not in the paper.",
  alphamin:
    "With no viscosity at all, gas at rest slowly gathers noise. A floor of about 0.1 keeps it quiet.",
  selfweight:
    "A particle counts itself in its own density, which makes the sum a little too high. The paper scales that term so that a glass has the right density.",
  boundary:
    "Gas that leaves by a periodic face comes back by the opposite one. A wall turns it back, and lets it slide without friction. Past an open face there is empty space, and the gas may leave the picture.",
  ideal: "The pressure is (γ − 1) ρ u, so compression and shocks heat the gas.",
  isothermal: "The pressure is c²ρ, as if the gas were held at one temperature.",
  polytropic: "The pressure is c²ρ^γ/γ. It depends on the density alone, as in a simple model of a star.",
  water:
    "The pressure is c²(ρ⁷ − 1)/7, and never negative. The density must be 1, or 0 where there is no water.",
  sound:
    "For water, choose about ten times the fastest flow. A higher value is stiffer, and takes shorter steps.",
  drag: "It slows all motion in a time 1/k, which lets a gas settle. Energy is then not conserved.",
  exact: "The run then shows its mean error, and plots the particles over your answer.",
  Fingerprint:
    "A hash of every particle. The same run has the same one in every browser and on the command line.",
} as const;

export type Term = keyof typeof GLOSSARY;
