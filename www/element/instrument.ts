import { GlassboxError } from "../api/index.ts";
import { button } from "../ui/controls.ts";
import { h } from "../ui/dom.ts";
import { Notice } from "../ui/notice.ts";
import { charts, mainPlot, wantsProfiles } from "./charts.ts";
import { Camera, type Display, withDefaults } from "./display.ts";
import { FullScreen } from "./full-screen.ts";
import { Hands } from "./hands.ts";
import { caveatOf, HintLine } from "./hint-line.ts";
import type { Lane } from "./lane.ts";
import { LaneView } from "./lane-view.ts";
import { LivePlots } from "./live-plots.ts";
import { describeRuns } from "./names.ts";
import { Player, type PlayerEvent } from "./player.ts";
import { Transport } from "./transport.ts";
import type { Pair } from "./viewport.ts";
import { WHOLE_BOX, type Zoom } from "./zoom.ts";

/** A box this many times as wide as it is high is a tube, whose pictures go one above the other. */
const TUBE_ASPECT = 2.5;

export interface Appearance {
  display: Display;
  controls: readonly string[];
  locked: readonly string[];
  /** By default, the problem's main plot. */
  plots: readonly string[] | undefined;
  hideExact: boolean;
  /** A point of the box. Each new run starts with the probe on the particle nearest to it. */
  probe?: Pair | undefined;
}

export interface InstrumentHost {
  /** The user chose another way to draw the gas. */
  changeDisplay(change: Display): void;
  /** The engine failed and the user asked for a new one: load the runs again. */
  restart(): void;
  /** The user asked for the runs without their pushes. A host that offers `stir` needs it. */
  undoStirring?(): void;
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
  /** Holds the pictures, and whatever the host puts beside them. */
  readonly gallery: HTMLElement;
  readonly #host: InstrumentHost;
  readonly #transport: Transport;
  readonly #hands: Hands;
  readonly #hint = new HintLine(() => this.#host.undoStirring?.());
  readonly #camera = new Camera();
  #appearance: Appearance = { display: {}, controls: [], locked: [], plots: [], hideExact: false };
  #showingFailure = false;

  constructor(host: InstrumentHost) {
    const { player } = this;
    this.#host = host;
    this.views = [0, 1].map((place) => new LaneView(place, () => player.refresh()));
    this.#hands = new Hands(player, this.views, {
      zoomed: (zoom, settled) => this.#followZoom(zoom, settled),
      complain: (title, error) => this.complain(title, error),
    });
    this.#transport = new Transport(player, {
      changeDisplay: (change) => host.changeDisplay(change),
      magnify: (factor) => this.#hands.magnify(factor),
      toggleFullScreen: () => fullScreen.toggle(),
    });
    this.gallery = h("div", { class: "lanes", part: "pictures" }, ...this.views.map((view) => view.element));
    const controls = h("div", { class: "controls" }, this.#transport.element, this.#hint.element);
    const stage = h("div", { class: "stage" }, this.notice.element, this.gallery, controls);
    const fullScreen = new FullScreen(stage, (expanded) => this.#transport.showExpanded(expanded));
    this.element = h(
      "div",
      { class: "instrument" },
      h("div", { class: "results" }, stage, this.plots.element),
    );
    this.reserve(1);
    player.listen((event) => this.#follow(event));
    this.#showState();
  }

  /** Makes room for so many runs, so that the page does not jump when they arrive. */
  reserve(count: number): void {
    for (const [place, view] of this.views.entries()) view.element.hidden = place >= count;
    const aspects = this.views.slice(0, count).map(({ viewport }) => viewport.aspect);
    const tubes = aspects.every((aspect) => aspect > TUBE_ASPECT);
    const layout = tubes ? "tubes" : count > 1 ? "pair" : "single";
    if (this.element.dataset.layout !== layout) this.element.dataset.layout = layout;
    this.element.style.setProperty("--runs", String(count));
    this.element.style.setProperty("--widest", Math.max(1, ...aspects).toPrecision(5));
  }

  setAppearance(appearance: Appearance): void {
    const before = this.#appearance;
    const { display, controls, locked, probe } = appearance;
    this.#appearance = appearance;
    this.#transport.offer(controls, locked);
    this.#hands.offer(this.#usable);
    if (String(display.zoom) !== String(before.display.zoom)) this.#hands.zoom = display.zoom ?? WHOLE_BOX;
    if (String(probe) !== String(before.probe)) this.#hands.pin(probe);
    this.#showDisplay();
    this.#showState();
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
    this.#hands.dispose();
    for (const view of this.views) view.viewport.dispose();
  }

  get #problem(): string {
    return this.player.lanes[0]?.config.problem ?? "";
  }

  get #usable(): string[] {
    const { controls, locked } = this.#appearance;
    return controls.filter((name) => !locked.includes(name));
  }

  #showDisplay(): void {
    this.#transport.showDisplay(withDefaults(this.#appearance.display, this.#problem));
  }

  #showState(): void {
    const [factor] = this.#hands.zoom;
    const { lanes } = this.player;
    const stirred = lanes.some((lane) => lane.pushTimes.length > 0);
    this.#transport.update(this.player);
    this.#transport.showZoom(factor);
    const caveat = lanes.map((lane) => caveatOf(lane, this.#appearance.hideExact)).find(Boolean);
    this.#hint.update(this.#usable, stirred, factor > 1, caveat);
  }

  #followZoom([factor, x, y]: Zoom, settled: boolean): void {
    const short = (value: number): number => Number(value.toFixed(3));
    if (settled) this.#host.changeDisplay({ zoom: [short(factor), short(x), short(y)] });
    else this.player.refresh();
  }

  #follow(event: PlayerEvent): void {
    const { lanes, failure } = this.player;
    if (event === "load") {
      this.reserve(lanes.length);
      this.notice.clear();
      this.#camera.forgetRange();
      this.#hands.pin(this.#appearance.probe);
      this.#showDisplay();
    } else if (event === "failure") {
      const failed = describeRuns(lanes).find((_, at) => lanes[at]?.status.failure);
      this.complain(`${failed?.title ?? "The run"} stopped, and is shown at its last good state.`, failure);
    } else if (this.#showingFailure && !failure) {
      this.notice.clear();
    }
    this.#showingFailure = Boolean(failure);
    this.#showState();
    for (const [at, description] of describeRuns(lanes).entries()) {
      this.views[at]?.update(lanes[at] as Lane, lanes[0] as Lane, description, this.#appearance.hideExact);
    }
  }

  async #present(lanes: readonly Lane[], inDetail: boolean): Promise<void> {
    const { player } = this;
    const { display, plots = [mainPlot(this.#problem)], hideExact } = this.#appearance;
    const moving = player.playing || player.scrubbing;
    const profiled = inDetail && wantsProfiles(plots) ? lanes : [];
    const [pictures] = await Promise.all([
      // A smooth field gains nothing from a dense screen's extra pixels.
      this.#camera.shoot(lanes, { ...display, zoom: this.#hands.zoom }, (at, draw) => ({
        ...this.views[at]?.viewport.pixelSize(draw === "field" ? 1 : undefined, moving),
      })),
      this.#hands.prober?.measure(),
      ...profiled.map((lane) => lane.measureProfiles()),
      ...(inDetail && plots.includes("glass") ? lanes.map((lane) => lane.measureGlass()) : []),
    ]);
    if (lanes !== player.lanes) {
      for (const { image } of pictures) image.close();
      return;
    }
    for (const [at, picture] of pictures.entries()) this.views[at]?.viewport.show(picture);
    this.#hands.prober?.show();
    this.reserve(lanes.length);
    if (!inDetail) return;
    const titles = describeRuns(lanes).map(({ title }) => title);
    this.plots.show(charts(plots, { lanes, titles, endTime: player.endTime, hideExact }));
  }
}
