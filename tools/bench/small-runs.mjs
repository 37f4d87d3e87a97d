// What a small 2D run gains from threads, and what its update costs beside a 3D one.

import { inTurn, mapValues, show, spread, updates } from "./figures.mjs";
import { withHost } from "./hosts.mjs";
import { YARDSTICK } from "./yardstick.mjs";

/** The opening vortex, of 6,400 particles. Each run takes under a second, so that few meet a slow spell. */
const FLAT = [{ dimensions: 2, nx: 80, start: "tiled" }, 0.4];
const SOLID = [{ ...YARDSTICK, start: "tiled" }, 0.04];

async function oneRound({ time }, threads) {
  const cost = async ([config, until], count, copy) => {
    const run = await time(config, until, count, copy);
    return run.report.seconds.run / updates(run);
  };
  const [solid, alone, shared] = [await cost(SOLID, 1), await cost(FLAT, 1), await cost(FLAT, threads)];
  const apart = await Promise.all(Array.from({ length: threads }, (_, copy) => cost(FLAT, 1, copy)));
  return {
    "ns an update": 1e9 * alone,
    "2D over 3D": alone / solid,
    "gain from threads": alone / shared,
    // These share nothing, so they show what the machine itself gains from its cores.
    "gain of separate runs": apart.reduce((gain, own) => gain + alone / own, 0),
  };
}

export function small({ host: [name] = ["chromium"], baseline, threads, rounds }) {
  const measure = async (hosts) => {
    // The first round compiles the engines.
    const found = await inTurn(1 + 2 * rounds, hosts, (host) => oneRound(host, threads));
    const row = ([first, ...turns]) =>
      mapValues(first, (_, figure) => spread(turns.map((turn) => turn[figure])));
    return show(`6,400 particles in 2D, in ${name}, with ${threads} threads`, mapValues(found, row));
  };
  return withHost(name, (now) =>
    baseline ? withHost(name, (old) => measure({ baseline: old, now }), baseline) : measure({ now }),
  );
}
