import {
  type Config,
  type EngineOptions,
  GlassboxError,
  type Particles,
  type Probe,
  type Report,
  type Simulation,
} from "../api/index.ts";
import { readTime } from "../player/config-text.ts";
import viewportCss from "../player/picture/viewport.css";
import playerCss from "../player/player.css";
import { engineOptions } from "../player/shared-engine.ts";
import plotCss from "../plot/plot.css";
import baseCss from "../ui/base.css";
import controlsCss from "../ui/controls.css";
import tokensCss from "../ui/tokens.css";
import { AttributeAdapter } from "./attribute-adapter.ts";
import elementCss from "./element.css";

let styleSheet: CSSStyleSheet | undefined;

/** A constructed sheet, unlike a style element, is allowed under a strict content security policy. */
function styles(): CSSStyleSheet {
  if (!styleSheet) {
    styleSheet = new CSSStyleSheet();
    styleSheet.replaceSync(
      [tokensCss, baseCss, controlsCss, plotCss, viewportCss, playerCss, elementCss].join(""),
    );
  }
  return styleSheet;
}

/** `<glassbox-sim>`: a live simulation, set up by its attributes. */
export class GlassboxSim extends HTMLElement {
  /** Options for the engine that all elements share. Set them before the first is seen. */
  static readonly engineOptions: EngineOptions = engineOptions;

  readonly #root = this.attachShadow({ mode: "open" });
  #adapter: AttributeAdapter | undefined;

  connectedCallback(): void {
    if (this.#adapter || !this.isConnected) return;
    this.#root.adoptedStyleSheets = [styles()];
    this.#adapter = new AttributeAdapter(this);
    this.#root.append(this.#adapter.element);
  }

  disconnectedCallback(): void {
    // An element that is only being moved is back in the page by then, and keeps its run.
    queueMicrotask(() => {
      if (this.isConnected) return;
      this.#adapter?.dispose();
      this.#adapter = undefined;
    });
  }

  /** Whether it plays whenever it is seen. */
  get playing(): boolean {
    return this.#adapter?.player.playing ?? false;
  }

  /** The config of each run on screen, with every default filled in. Empty until they have loaded. */
  get configs(): Config[] {
    return this.#adapter?.player.runs.map((run) => run.config) ?? [];
  }

  play(): void {
    this.#adapter?.player.play();
  }

  pause(): void {
    this.#adapter?.player.pause();
  }

  /** Pauses and takes one time step, or one iteration of a glass that is still forming. */
  async step(): Promise<void> {
    await (await this.#connected().loaded()).step();
  }

  /** Goes back to t = 0 and keeps the glass. */
  async reset(): Promise<void> {
    await (await this.#connected().loaded()).reset();
  }

  /** Goes at full speed to exactly this time, earlier or later, seen or not, and pauses there. */
  async seek(time: number): Promise<void> {
    const until = readTime("time", String(time));
    this.pause();
    await (await this.#connected().loaded()).seek(until);
  }

  /** The same as `seek`. */
  runUntil(time: number): Promise<void> {
    return this.seek(time);
  }

  /** Pushes the gas of every run, now. The push joins the `pushes` attribute. */
  async push(x: number, y: number, vx: number, vy: number, radius: number): Promise<void> {
    const adapter = this.#connected();
    await adapter.loaded();
    await adapter.controller.push([x, y, vx, vy, radius]);
  }

  /** A particle's state, its neighbours and their weights. */
  async probe(index: number, run = 0): Promise<Probe> {
    return (await this.#simulation(run)).probe(index);
  }

  /** The report of the first run, or with 1 of the run it is compared with. */
  async report(run = 0): Promise<Report> {
    return (await this.#simulation(run)).report();
  }

  async particles(run = 0): Promise<Particles> {
    return (await this.#simulation(run)).particles();
  }

  #connected(): AttributeAdapter {
    if (!this.#adapter) throw new GlassboxError("input", "The element is not in a page.");
    return this.#adapter;
  }

  async #simulation(run: number): Promise<Simulation> {
    const player = await this.#connected().loaded();
    await player.settled();
    const found = player.runs[run];
    if (!found)
      throw new GlassboxError("input", `There is no run ${run}: the first is 0, and a compared one is 1.`);
    return found.sim;
  }
}
