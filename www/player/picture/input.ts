import type { Player } from "../player.ts";
import type { Prober } from "../probe/prober.ts";
import type { Push } from "../run.ts";
import type { RunFigure } from "../run-figure.ts";
import { watchGestures } from "./gestures.ts";
import { Stirrer } from "./stirrer.ts";
import type { Pair, Viewport } from "./viewport.ts";
import { magnified, panned, placed, WHOLE_BOX, type Zoom } from "./zoom.ts";

/** What a reader can do to a picture. */
export const PICTURE_CONTROLS = ["probe", "stir", "zoom", "fullscreen"];

const KEY_HELP: Record<string, string> = {
  probe: "The arrow keys choose a particle.",
  stir: "Shift with an arrow key stirs.",
  zoom: "Plus and minus zoom.",
};
/** After a stroke the probe keeps out of the way for this long, so that its effect can be seen. */
const REST_MS = 2500;
/** A zoom is reported once it has stayed the same for this long. */
const SETTLE_MS = 300;
/** A place in the picture that the probe's card leaves free. */
const CLEAR_OF_CARD: Pair = [-0.1, 0.2];

export interface PictureInputHost {
  /** The zoom has changed, and `settled` once the gesture is over. */
  zoomed(zoom: Zoom, settled: boolean): void;
  push(push: Push): Promise<void>;
  complain(title: string, error: unknown): void;
}

/** Gives each gesture on the pictures to the probe, the stirrer or the zoom, as far as those are offered. */
export class PictureInput {
  zoom: Zoom = WHOLE_BOX;
  readonly #player: Player;
  readonly #figures: readonly RunFigure[];
  readonly #host: PictureInputHost;
  readonly #stirrer: Stirrer;
  #offered: readonly string[] = [];
  #loading: Promise<Prober | undefined> | undefined;
  #prober: Prober | undefined;
  #restUntil = 0;
  #settling: ReturnType<typeof setTimeout> | undefined;

  constructor(player: Player, figures: readonly RunFigure[], host: PictureInputHost) {
    this.#player = player;
    this.#figures = figures;
    this.#host = host;
    this.#stirrer = new Stirrer(player, host.push, (error) =>
      host.complain("The gas was not stirred.", error),
    );
    for (const { viewport } of figures) {
      viewport.overlays.add(this.#stirrer.overlay);
      viewport.pad.tabIndex = 0;
      viewport.pad.role = "application";
      this.#watch(viewport);
    }
  }

  get prober(): Prober | undefined {
    return this.#prober;
  }

  offer(controls: readonly string[]): void {
    if (this.#has("probe") && !controls.includes("probe")) this.#prober?.clear();
    this.#offered = controls;
    const help = controls.flatMap((name) => KEY_HELP[name] ?? []);
    for (const { viewport } of this.#figures) {
      viewport.pad.hidden = help.length === 0;
      viewport.pad.ariaLabel = ["The gas.", ...help].join(" ");
    }
  }

  /** Holds the probe on the particle nearest to a point of the box, or lets go. */
  pin(point: Pair | undefined): void {
    if (point) this.#withProber((prober) => prober.pin(point));
    else this.#prober?.clear();
  }

  /** For the buttons, which have no place of their own: they close in on the probed particle, if there is one. */
  magnify(change: number): void {
    const zoom = magnified(this.zoom, change, [0, 0]);
    const place = this.#prober?.place;
    this.#setZoom(place ? placed(zoom, place, CLEAR_OF_CARD) : zoom);
  }

  dispose(): void {
    clearTimeout(this.#settling);
    this.#prober?.dispose();
  }

  #has(control: string): boolean {
    return this.#offered.includes(control);
  }

  #watch(viewport: Viewport): void {
    const pan = (by: Pair): boolean => this.#has("zoom") && this.#setZoom(panned(this.zoom, by));
    watchGestures(viewport.pad, {
      point: (at) => {
        if (!this.#has("probe") || (at && performance.now() < this.#restUntil)) return;
        if (at || this.#loading) this.#withProber((prober) => prober.hover(at && viewport.pointAt(at)));
      },
      choose: (at) => this.#has("probe") && this.pin(viewport.pointAt(at)),
      drag: (from, to) => {
        if (!this.#has("stir")) return void pan([to[0] - from[0], to[1] - from[1]]);
        this.#prober?.hover(undefined);
        this.#restUntil = performance.now() + REST_MS;
        this.#stirrer.drag(viewport, from, to);
        this.#repaint();
      },
      release: () => {
        this.#stirrer.release();
        this.#repaint();
      },
      zoom: (change, about) => this.#has("zoom") && this.#setZoom(magnified(this.zoom, change, about)),
      pan,
      dismiss: () => this.#has("probe") && (this.#prober?.clear() ?? false),
    });
  }

  #repaint(): void {
    for (const { viewport } of this.#figures) viewport.surface.invalidate();
  }

  #setZoom(zoom: Zoom): true {
    if (String(zoom) === String(this.zoom)) return true;
    this.zoom = zoom;
    this.#host.zoomed(zoom, false);
    clearTimeout(this.#settling);
    this.#settling = setTimeout(() => this.#host.zoomed(this.zoom, true), SETTLE_MS);
    return true;
  }

  /** The probe is downloaded when first wanted. */
  #withProber(use: (prober: Prober) => void): void {
    this.#loading ??= import("../probe/prober.ts").then(
      ({ Prober }) => (this.#prober = new Prober(this.#player, this.#figures)),
      (error) => void this.#host.complain("The probe could not be loaded.", error),
    );
    void this.#loading.then((prober) => prober && use(prober));
  }
}
