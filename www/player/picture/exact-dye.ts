// Where the edges of the vortex's dye should be, drawn over where they are.

import type { Run } from "../run.ts";
import type { Overlay } from "./viewport.ts";

/** The dye starts in alternate quarters of the box, so its edges start along the axes. */
const EDGES = [0, 0.5, 1, 1.5].map((halfTurns) => halfTurns * Math.PI);

/** A bright line on a dark one shows on both colours of the dye. */
const STROKES = [
  ["#10141a99", 3.5],
  ["#ff3b6b", 2],
] as const;

export function hasExactDye({ config, stirred }: Run): boolean {
  return config.problem === "gresho" && !stirred;
}

/** Each ring of the exact vortex turns at its own steady rate, v/r, which winds the edges into spirals. */
export function exactDye(run: Run): Overlay | undefined {
  const profile = run.profiles.find(({ name }) => name === "vphi");
  if (!profile || !run.ready || !hasExactDye(run)) return undefined;
  const { exactX: radii, exactY: speeds } = profile;
  const { time } = run.status;
  return (context, toPixel) => {
    const path = new Path2D();
    for (const start of EDGES) {
      path.moveTo(...toPixel([0, 0]));
      radii.forEach((r, at) => {
        const angle = start + (r > 0 ? (time * (speeds[at] ?? 0)) / r : 0);
        path.lineTo(...toPixel([r * Math.cos(angle), r * Math.sin(angle)]));
      });
    }
    for (const [colour, width] of STROKES) {
      context.strokeStyle = colour;
      context.lineWidth = width;
      context.stroke(path);
    }
  };
}
