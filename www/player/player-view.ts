import { GlassboxError, type Picture } from "../api/index.ts";
import { button } from "../ui/controls.ts";
import { h } from "../ui/dom.ts";
import { isAbort, Notice } from "../ui/notice.ts";
import { charts, wantsProfiles } from "./charts.ts";
import { type Display, PictureRenderer, withDefaults } from "./display.ts";
import { FullScreen } from "./full-screen.ts";
import { caveatOf, HintLine } from "./hint-line.ts";
import { LivePlots } from "./live-plots.ts";
import { describeRuns } from "./names.ts";
import { exactDye, hasExactDye } from "./picture/exact-dye.ts";
import { PictureInput } from "./picture/input.ts";
import type { Pair } from "./picture/viewport.ts";
import { WHOLE_BOX, type Zoom } from "./picture/zoom.ts";
import { Player, type PlayerEvent } from "./player.ts";
import type { Push, Run } from "./run.ts";
import { RunFigure } from "./run-figure.ts";
import { Transport } from "./transport.ts";

/** A box this many times as wide as it is high is a tube, whose pictures go one above the other. */
const TUBE_ASPECT = 2.5;

export interface Appearance {
  display: Display;
  controls: readonly string[];
  locked: readonly string[];
  /** By default, the problem's main plot. */
  plots: readonly string[] | undefined;
  /** The ends of the first plot's y axis, if it is to show only part of its data. */
  magnified?: Pair | undefined;
  hideExact: boolean;
  /** The measure to show above each picture, if not the problem's own. */
  measure?: string | undefined;
  /** A point of the box. Each new run starts with the probe on the particle nearest to it. */
  probe?: Pair | undefined;
}

export interface PlayerViewHost {
  /** The user chose another way to draw the gas. */
  changeDisplay(change: Display): void;
  /** The engine failed and the user asked for a new one: load the runs again. */
  restart(): void;
  /** A host that offers `stir` needs this. */
  stirring?: {
    /** Rejects if the push is refused. */
    push(push: Push): Promise<void>;
    /** The user asked for the runs without their pushes. */
    undo(): void;
  };
}

export function isEngineFailure(error: unknown): boolean {
  return error instanceof GlassboxError && error.kind === "engine";
}

/** A player with its transport, pictures and plots: the heart of both the element and the Run view. */
export class PlayerView {
  readonly player: Player = new Player((runs, inDetail) => this.#present(runs, inDetail));
  readonly notice = new Notice();
  readonly plots = new LivePlots();
  readonly element: HTMLElement;
  readonly figures: RunFigure[];
  /** Holds the pictures, and whatever the host puts beside them. */
  readonly gallery: HTMLElement;
  /** Lies right under the pictures. The host may add controls of its own. */
  readonly controls: HTMLElement;
  readonly #host: PlayerViewHost;
  readonly #transport: Transport;
  readonly #input: PictureInput;
  readonly #hint = new HintLine(() => this.#host.stirring?.undo());
  readonly #warning = new Notice();
  readonly #renderer = new PictureRenderer();
  #appearance: Appearance = { display: {}, controls: [], locked: [], plots: [], hideExact: false };
  #showingFailure = false;

  constructor(host: PlayerViewHost) {
    const { player } = this;
    this.#host = host;
    this.figures = [0, 1].map((place) => new RunFigure(place, () => player.refresh()));
    this.#input = new PictureInput(player, this.figures, {
      zoomed: (zoom, settled) => this.#followZoom(zoom, settled),
      push: async (push) => host.stirring?.push(push),
      complain: (title, error) => this.complain(title, error),
    });
    this.#transport = new Transport(player, {
      changeDisplay: (change) => host.changeDisplay(change),
      magnify: (factor) => this.#input.magnify(factor),
      toggleFullScreen: () => fullScreen.toggle(),
    });
    this.gallery = h(
      "div",
      { class: "pictures", part: "pictures" },
      ...this.figures.map((view) => view.element),
    );
    this.controls = h("div", { class: "controls" }, this.#transport.element, this.#hint.element);
    const stage = h(
      "div",
      { class: "stage", part: "stage" },
      this.notice.element,
      this.gallery,
      this.controls,
      this.#warning.element,
    );
    const fullScreen = new FullScreen(stage, (expanded) => this.#transport.showExpanded(expanded));
    this.element = h("div", { class: "player" }, h("div", { class: "results" }, stage, this.plots.element));
    this.reserve(1);
    player.listen((event) => this.#follow(event));
    this.#showState();
  }

  /** Makes room for so many runs, so that the page does not jump when they arrive. */
  reserve(count: number): void {
    this.gallery.hidden = this.controls.hidden = count === 0;
    for (const [place, view] of this.figures.entries()) view.element.hidden = place >= count;
    const aspects = this.figures.slice(0, count).map(({ viewport }) => viewport.aspect);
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
    this.#input.offer(this.#usable);
    if (String(display.zoom) !== String(before.display.zoom)) this.#input.zoom = display.zoom ?? WHOLE_BOX;
    if (String(probe) !== String(before.probe)) this.#input.pin(probe);
    this.#showDisplay();
    this.#showState();
    this.player.refresh();
  }

  /** Says why something was refused or stopped, and offers a restart if the engine is to blame. */
  complain(title: string, error: unknown, ...actions: HTMLElement[]): void {
    // With no run on its way, an empty picture and a Play button would promise one.
    if (this.player.runs.length === 0 && !isAbort(error)) this.reserve(0);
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
    this.#input.dispose();
    for (const view of this.figures) view.viewport.dispose();
  }

  get #usable(): string[] {
    const { controls, locked } = this.#appearance;
    return controls.filter((name) => !locked.includes(name));
  }

  /** Whether the pictures have an exact answer that could be laid over them. */
  get #mayOverlay(): boolean {
    const { display, hideExact } = this.#appearance;
    return display.colour === "dye" && !hideExact && this.player.runs.some(hasExactDye);
  }

  #showDisplay(): void {
    this.#transport.showDisplay(withDefaults(this.#appearance.display, this.player.runs[0]?.problem));
  }

  #showState(): void {
    const [factor] = this.#input.zoom;
    const { runs } = this.player;
    const stirred = runs.some((run) => run.pushTimes.length > 0);
    this.#transport.update(this.player);
    this.#transport.showZoom(factor);
    this.#transport.showOverlay(this.#mayOverlay, this.#appearance.display.overlay === "exact");
    const caveat = runs.map((run) => caveatOf(run, this.#appearance.hideExact)).find(Boolean);
    const fluid = runs[0]?.status.waterSound ? "water" : "gas";
    this.#hint.update(this.#usable, { stirred, zoomed: factor > 1, caveat, fluid });
  }

  /** Two runs with the same warning share it. Otherwise each warning follows its run's title. */
  #showWarnings(titles: readonly string[]): void {
    const warnings = this.player.runs.map((run) => run.warning);
    const titled = warnings.flatMap((warning, at) => (warning ? `${titles[at]}: ${warning}` : []));
    const text = new Set(warnings).size === 1 ? warnings[0] : titled.join("\n");
    if (text) this.#warning.show("warning", "Warning.", text);
    else this.#warning.clear();
  }

  #followZoom([factor, x, y]: Zoom, settled: boolean): void {
    const short = (value: number): number => Number(value.toFixed(3));
    if (settled) this.#host.changeDisplay({ zoom: [short(factor), short(x), short(y)] });
    else this.player.refresh();
  }

  #follow(event: PlayerEvent): void {
    const { runs, failure } = this.player;
    if (event === "load") {
      this.reserve(runs.length);
      this.notice.clear();
      this.#renderer.forgetRange();
      this.#input.pin(this.#appearance.probe);
      this.#showDisplay();
    } else if (event === "failure") {
      const failed = describeRuns(runs).find((_, at) => runs[at]?.status.failure);
      this.complain(`${failed?.title ?? "The run"} stopped, and is shown at its last good state.`, failure);
    } else if (this.#showingFailure && !failure) {
      this.notice.clear();
    }
    this.#showingFailure = Boolean(failure);
    this.#showState();
    const { plots, hideExact, measure } = this.#appearance;
    const descriptions = describeRuns(runs);
    this.#showWarnings(descriptions.map(({ title }) => title));
    for (const [at, description] of descriptions.entries()) {
      this.figures[at]?.update(runs[at] as Run, runs[0] as Run, description, {
        plot: plots?.[0],
        hideExact,
        measure,
      });
    }
  }

  async #present(runs: readonly Run[], inDetail: boolean): Promise<void> {
    const { player } = this;
    const { display, plots = [runs[0]?.mainPlot ?? ""], magnified, hideExact } = this.#appearance;
    const moving = player.playing || player.scrubbing;
    const overlaid = this.#mayOverlay && display.overlay === "exact";
    const profiled = inDetail && (overlaid || wantsProfiles(plots)) ? runs : [];
    const [pictures] = await Promise.all([
      this.#renderer.render(runs, { ...display, zoom: this.#input.zoom }, (at, draw) => ({
        ...this.figures[at]?.viewport.pixelSize(draw === "field", moving),
      })),
      this.#input.prober?.measure(),
      ...profiled.map((run) => run.measureProfiles()),
      ...(inDetail && plots.includes("glass") ? runs.map((run) => run.measureGlass()) : []),
    ]);
    if (runs !== player.runs) {
      for (const { image } of pictures) image.close();
      return;
    }
    for (const [at, run] of runs.entries())
      this.figures[at]?.viewport.show(
        pictures[at] as Picture,
        run.status,
        overlaid ? exactDye(run) : undefined,
      );
    this.#input.prober?.show();
    this.reserve(runs.length);
    if (!inDetail) return;
    const titles = describeRuns(runs).map(({ title }) => title);
    const made = charts(plots, { runs, titles, endTime: player.endTime, hideExact });
    for (const { name, options } of made)
      if (magnified && name === plots[0]) [options.y.min, options.y.max] = magnified;
    this.plots.show(made);
  }
}
