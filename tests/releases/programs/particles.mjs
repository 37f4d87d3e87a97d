// What is kept of a stored run's particles, to know them again.

import { createHash } from "node:crypto";

/** A hash of each column, for what must be exact. */
export function digests(particles) {
  const digest = (values) => createHash("sha256").update(values).digest("hex").slice(0, 16);
  return Object.fromEntries(Object.entries(particles).map(([name, values]) => [name, digest(values)]));
}

/** Every 16th particle, for what must be close. */
export function glimpse({ vx, vy, rho, u }) {
  const some = (values) =>
    [...values].filter((_, at) => at % 16 === 0).map((value) => Number(value.toPrecision(6)));
  return { vx: some(vx), vy: some(vy), rho: some(rho), u: some(u) };
}
