import { GlassboxError } from "../api/index.ts";
import { button } from "../ui/controls.ts";
import { h } from "../ui/dom.ts";
import { Notice } from "../ui/notice.ts";
import { charts, mainPlot, wantsProfiles } from "./charts.ts";
import { Camera, type Display, withDefaults } from "./display.ts";
import type { Lane } from "./lane.ts";
import { LaneView } from "./lane-view.ts";
import { LivePlots } from "./live-plots.ts";
import { describeRuns } from "./names.ts";
import { Player, type PlayerEvent } from "./player.ts";
import { Transport } from "./transport.ts";

/** A box this many times as wide as it is high is a tube, whose pictures go one above the other. */
const TUBE_ASPECT = 2.5;

export interface Appearance {
  display: Display;
  controls: readonly string[];
  locked: readonly string[];
  /** By default, the problem's main plot. */
  plots: readonly string[] | undefined;
  hideExact: boolean;
}

export interface InstrumentHost {
  /** The user chose another way to draw the gas. */
  changeDisplay(change: Display): void;
  /** The engine failed and the user asked for a new one: load the runs again. */
  restart(): void;
}

export function isEngineFailure(error: unknown): boolean {
  return error instanceof GlassboxError && error.kind === "engine";
}

/** A player with its transport, pictures and plots: the heart of both the element and the Run view. */
export class Instrument {
  readonly player: Player = new Player((lanes, inDetail) => this.#present(lanes, inDetail));
  readonly notice = new Notice();
  readonly plots = new LivePlots();
  readonly element: HTMLElement;
  readonly views: LaneView[];
  readonly #host: InstrumentHost;
  readonly #transport: Transport;
  readonly #camera = new Camera();
  #appearance: Appearance = { display: {}, controls: [], locked: [], plots: [], hideExact: false };

  #showingFailure = false;

  constructor(host: InstrumentHost) {
    const { player } = this;
    this.#host = host;
    // The player announces its own failures.
    const ignore = (): void => {};
    this.#transport = new Transport({
      togglePlay: () => (player.playing ? player.pause() : player.play()),
      step: () => player.step().catch(ignore),
      reset: () => player.reset().catch(ignore),
      changeDisplay: (change) => host.changeDisplay(change),
    });
    this.views = [0, 1].map((place) => new LaneView(place, () => player.refresh()));
    const lanes = h("div", { class: "lanes", part: "pictures" }, ...this.views.map((view) => view.element));
    const results = h("div", { class: "results" }, lanes, this.plots.element);
    this.element = h("div", { class: "instrument" }, this.#transport.element, this.notice.element, results);
    this.reserve(1);
    player.listen((event) => this.#follow(event));
    this.#transport.update(player);
  }

  /** Makes room for so many runs, so that the page does not jump when they arrive. */
  reserve(count: number): void {
    for (const [place, view] of this.views.entries()) view.element.hidden = place >= count;
    this.element.dataset.layout = count > 1 ? "pair" : "single";
  }

  setAppearance(appearance: Appearance): void {
    this.#appearance = appearance;
    this.#transport.offer(appearance.controls, appearance.locked);
    this.#showDisplay();
    this.player.refresh();
  }

  /** Says why something was refused or stopped, and offers a restart if the engine is to blame. */
  complain(title: string, error: unknown, ...actions: HTMLElement[]): void {
    if (isEngineFailure(error)) {
      const restart = button("Restart", () => this.#host.restart());
      this.notice.fail("The engine stopped.", error, restart);
    } else {
      this.notice.fail(title, error, ...actions);
    }
  }

  dispose(): void {
    this.player.dispose();
    this.plots.show([]);
    for (const view of this.views) view.viewport.dispose();
  }

  get #problem(): string {
    return this.player.lanes[0]?.config.problem ?? "";
  }

  #showDisplay(): void {
    this.#transport.showDisplay(withDefaults(this.#appearance.display, this.#problem));
  }

  #follow(event: PlayerEvent): void {
    const { lanes, failure } = this.player;
    if (event === "load") {
      this.reserve(lanes.length);
      this.notice.clear();
      this.#camera.forgetRange();

      this.#showDisplay();
    } else if (event === "failure") {
      const failed = describeRuns(lanes).find((_, at) => lanes[at]?.status.failure);
      this.complain(`${failed?.title ?? "The run"} stopped, and is shown at its last good state.`, failure);
    } else if (this.#showingFailure && !failure) {
      this.notice.clear();
    }
    this.#showingFailure = Boolean(failure);
    this.#transport.update(this.player);
    for (const [at, description] of describeRuns(lanes).entries()) {
      this.views[at]?.update(lanes[at] as Lane, lanes[0] as Lane, description, this.#appearance.hideExact);
    }
  }

  async #present(lanes: readonly Lane[], inDetail: boolean): Promise<void> {
    const { display, plots = [mainPlot(this.#problem)], hideExact } = this.#appearance;

    const profiled = inDetail && wantsProfiles(plots) ? lanes : [];
    const [pictures] = await Promise.all([
      // A smooth field gains nothing from a dense screen's extra pixels.
      this.#camera.shoot(lanes, display, (at, draw) => ({
        ...this.views[at]?.viewport.pixelSize(draw === "field" ? 1 : undefined),
      })),
      ...profiled.map((lane) => lane.measureProfiles()),
      ...(inDetail && plots.includes("glass") ? lanes.map((lane) => lane.measureGlass()) : []),
    ]);
    if (lanes !== this.player.lanes) {
      for (const { image } of pictures) image.close();
      return;
    }
    for (const [at, picture] of pictures.entries()) this.views[at]?.viewport.show(picture);
    if (pictures.every(({ image }) => image.width > TUBE_ASPECT * image.height))
      this.element.dataset.layout = "tubes";
    else this.reserve(lanes.length);
    if (!inDetail) return;
    const titles = describeRuns(lanes).map(({ title }) => title);
    this.plots.show(charts(plots, { lanes, titles, endTime: this.player.endTime, hideExact }));
  }
}
