// The box's faces in a picture. A wall is a hatched band outside it, an open face is dashed, and a periodic one is bare.

import type { Legend, Status } from "../../api/index.ts";
import type { Theme } from "../../plot/theme.ts";
import type { Rectangle } from "./axes.ts";

type Context = CanvasRenderingContext2D;

/** The two faces across one axis of a picture. */
export interface Faces {
  kind: string;
  /** They lie this far on either side of the origin. */
  distance: number;
  /** Whether the lower and the upper one are in view, which a zoom may prevent. */
  seen: [boolean, boolean];
}

/** Across the picture, and up it. */
export type Outline = readonly [Faces, Faces];

const WALL_PIXELS = 6;
const HATCH_PIXELS = 6;
/** This shows on the pictures' dark ground in either theme. */
const OPEN_COLOUR = "#aab4c4";

export function outlineOf({ box, boundaries, stage }: Status, legend: Legend): Outline {
  const faces = (label: string, [low, high]: Legend["range"]): Faces => {
    const axis = "xyz".indexOf(label);
    const distance = (box[axis] ?? 0) / 2;
    const seen: Faces["seen"] = [-low > 0.999 * distance, high > 0.999 * distance];
    // A kernel is calibrated in a periodic box of its own.
    return { kind: (stage !== "calibrating" && boundaries?.[axis]) || "periodic", distance, seen };
  };
  return [faces(legend.xLabel, legend.xRange), faces(legend.yLabel, legend.yRange)];
}

/** The pixels that a picture leaves free beside each of these faces. */
export const roomFor = (faces: Faces | undefined): number => (faces?.kind === "wall" ? WALL_PIXELS : 0);

/** For a reader who cannot see the picture. */
export function describeOutline(outline: Outline): string {
  const places = ["left and right", "below and above"];
  const words = outline.map(({ kind }, axis) =>
    kind === "periodic" ? "" : `, ${kind === "wall" ? "with walls" : "open"} ${places[axis]}`,
  );
  return words.join("");
}

export function drawWalls(context: Context, theme: Theme, frame: Rectangle, [across, up]: Outline): void {
  const [left = 0, right = 0, below = 0, above = 0] = [across, up].flatMap((faces) =>
    faces.seen.map((seen) => (seen ? roomFor(faces) : 0)),
  );
  if (left + right + below + above === 0) return;
  const [x, y] = [frame.x - left, frame.y - above];
  const [width, height] = [frame.width + left + right, frame.height + below + above];
  context.save();
  context.beginPath();
  context.rect(x, y, width, height);
  context.rect(frame.x, frame.y, frame.width, frame.height);
  context.clip("evenodd");
  context.fillStyle = theme.colour("line-strong");
  context.fillRect(x, y, width, height);
  context.beginPath();
  for (let along = 0; along < width + height; along += HATCH_PIXELS) {
    context.moveTo(x + along, y);
    context.lineTo(x + along - height, y + height);
  }
  context.strokeStyle = theme.colour("muted");
  context.lineWidth = 1.25;
  context.stroke();
  context.restore();
}

export function drawOpenFaces(context: Context, theme: Theme, frame: Rectangle, [across, up]: Outline): void {
  const inset = 2.5;
  const [left, right] = [frame.x + inset, frame.x + frame.width - inset];
  const [top, bottom] = [frame.y + inset, frame.y + frame.height - inset];
  const edges = [
    [across, 0, [left, top, left, bottom]],
    [across, 1, [right, top, right, bottom]],
    [up, 0, [left, bottom, right, bottom]],
    [up, 1, [left, top, right, top]],
  ] as const;
  const open = edges.filter(([faces, end]) => faces.kind === "open" && faces.seen[end]);
  if (open.length === 0) return;
  context.save();
  context.beginPath();
  for (const [, , [fromX, fromY, toX, toY]] of open) {
    context.moveTo(fromX, fromY);
    context.lineTo(toX, toY);
  }
  context.fillStyle = context.strokeStyle = OPEN_COLOUR;
  context.lineWidth = 1;
  context.setLineDash([4, 5]);
  context.stroke();
  context.font = theme.font(10.5);
  context.textAlign = "right";
  context.textBaseline = "top";
  context.fillText("open", right - 5, top + 5);
  context.restore();
}
