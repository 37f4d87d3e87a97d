import type { Legend, Probe } from "../../api/index.ts";
import type { Outline } from "../picture/faces.ts";
import type { Pair } from "../picture/viewport.ts";
import type { Player } from "../player.ts";
import type { Run } from "../run.ts";
import type { RunFigure } from "../run-figure.ts";
import { ProbeCard } from "./card.ts";
import { drawSupport, type Neighbourhood } from "./drawing.ts";

type Triple = [number, number, number];

/** Which of x, y and z run across and up a picture. */
function axesOf({ xLabel, yLabel }: Legend): Pair {
  return ["xyz".indexOf(xLabel), "xyz".indexOf(yLabel)];
}

function flatten(probe: Probe, [across, up]: Pair, outline: Outline | undefined): Neighbourhood {
  const inPlane = (vector: Triple): Pair => [vector[across] ?? 0, vector[up] ?? 0];
  const [self, ...others] = probe.neighbours;
  const [peak = 1] = probe.curve;
  const place = inPlane([probe.x, probe.y, probe.z]);
  const walls = (outline ?? []).flatMap(({ kind, distance }, axis) =>
    kind === "wall" ? [-distance, distance].map((face) => ({ axis, offset: face - (place[axis] ?? 0) })) : [],
  );
  return {
    index: probe.index,
    place,
    walls: walls.filter(({ offset }) => Math.abs(offset) < probe.support),
    support: probe.support,
    density: probe.rho,
    ownTerm: self?.share ?? 0,
    neighbours: others.map(({ offset, q, share }) => ({ offset: inPlane(offset), q, term: share })),
    curve: probe.curve.map((weight) => weight / peak),
  };
}

/** Follows one particle in each run: the one that was nearest to where the reader last pointed. */
export class Prober {
  readonly #player: Player;
  readonly #figures: readonly RunFigure[];
  readonly #cards: ProbeCard[];
  /** Where the reader pointed, and the particles found there so far. */
  #aim: { point: Pair; pinned: boolean; indices: WeakMap<Run, number> } | undefined;
  #found: (Neighbourhood | undefined)[] = [];
  #shownAim: unknown;
  #renewing = false;

  constructor(player: Player, figures: readonly RunFigure[]) {
    this.#player = player;
    this.#figures = figures;
    this.#cards = figures.map(({ viewport }, place) => {
      const card = new ProbeCard(() => this.clear());
      viewport.element.append(card.element);
      viewport.overlays.add((context, toPixel, scale) => {
        const around = this.#found[place];
        if (around) drawSupport(context, around, toPixel(around.place), around.support * scale);
      });
      return card;
    });
  }

  /** The first run's particle, in shares of its box. */
  get place(): Pair | undefined {
    const [around, run, legend] = [this.#found[0], this.#player.runs[0], this.#figures[0]?.viewport.legend];
    if (!around || !run || !legend) return undefined;
    const [across, up] = axesOf(legend).map((axis) => run.status.box[axis]);
    return [around.place[0] / (across ?? 1), around.place[1] / (up ?? 1)];
  }

  /** Follows the pointer, unless a particle is pinned. */
  hover(point: Pair | undefined): void {
    if (!this.#aim?.pinned) this.#aimAt(point, false);
  }

  pin(point: Pair): void {
    this.#aimAt(point, true);
  }

  /** Says whether there was anything to clear. */
  clear(): boolean {
    const aimed = Boolean(this.#aim);
    this.#aimAt(undefined, false);
    return aimed;
  }

  /** Probes the runs as they stand. `show` then puts that on screen, with the pictures of the same moment. */
  async measure(): Promise<void> {
    const aim = this.#aim;
    // The probe fails only when a run or its engine has gone, which the player reports.
    const found = await Promise.all(
      this.#player.runs.map((run, at) => this.#probe(run, at).catch(() => undefined)),
    );
    this.#found = aim && this.#aim ? found : [];
  }

  show(): void {
    const pinned = Boolean(this.#aim?.pinned);
    for (const [at, { viewport }] of this.#figures.entries()) {
      const [around, card] = [this.#found[at], this.#cards[at] as ProbeCard];
      card.show(around, pinned, pinned && at === 0 && !this.#player.playing);
      viewport.surface.invalidate();
      if (!around) continue;
      const { centre, scale } = viewport.onScreen(around.place);
      card.avoid(centre, around.support * scale, this.#aim !== this.#shownAim);
    }
    this.#shownAim = this.#aim;
  }

  dispose(): void {
    this.#aim = undefined;
    for (const card of this.#cards) card.dispose();
  }

  #aimAt(point: Pair | undefined, pinned: boolean): void {
    if (!point && !this.#aim) return;
    this.#aim = point && { point, pinned, indices: new WeakMap() };
    if (point) return void this.#renew();
    this.#found = [];
    this.show();
  }

  /** A playing run is probed with each frame. A still one is probed here, as often as the pointer moves. */
  async #renew(): Promise<void> {
    if (this.#renewing || this.#player.playing) return;
    this.#renewing = true;
    let served: unknown;
    while (this.#aim && served !== this.#aim) {
      served = this.#aim;
      await this.measure();
      this.show();
    }
    this.#renewing = false;
  }

  async #probe(run: Run, at: number): Promise<Neighbourhood | undefined> {
    const [aim, legend, { sim }] = [this.#aim, this.#figures[at]?.viewport.legend, run];
    if (!aim || !run.begun) return undefined;
    const axes: Pair = legend ? axesOf(legend) : [0, 1];
    const point: Triple = [0, 0, 0];
    [point[axes[0]], point[axes[1]]] = aim.point;
    const index = aim.indices.get(run) ?? (await sim.nearest(...point));
    aim.indices.set(run, index);
    return flatten(await sim.probe(index), axes, this.#figures[at]?.viewport.outline);
  }
}
