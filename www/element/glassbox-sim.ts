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
import { engineOptions } from "../player/shared-engine.ts";
import { AttributeAdapter } from "./attribute-adapter.ts";
import { Hosted } from "./hosted.ts";
import { adoptStyles } from "./styles.ts";

/** `<glassbox-sim>`: a live simulation, set up by its attributes. */
export class GlassboxSim extends HTMLElement {
  /** Options for the engine that all elements share. Set them before the first is seen. */
  static readonly engineOptions: EngineOptions = engineOptions;

  readonly #hosted = new Hosted(this, (root) => {
    adoptStyles(root);
    const adapter = new AttributeAdapter(this);
    root.append(adapter.element);
    return adapter;
  });

  connectedCallback(): void {
    this.#hosted.connect();
  }

  disconnectedCallback(): void {
    this.#hosted.disconnect();
  }

  /** Whether it plays whenever it is seen. */
  get playing(): boolean {
    return this.#hosted.current?.player.playing ?? false;
  }

  /** The config of each run on screen, with every default filled in. Empty until they have loaded. */
  get configs(): Config[] {
    return this.#hosted.current?.player.runs.map((run) => run.config) ?? [];
  }

  play(): void {
    this.#hosted.current?.player.play();
  }

  pause(): void {
    this.#hosted.current?.player.pause();
  }

  /** Pauses and takes one time step, or one iteration of a glass that is still forming. */
  async step(): Promise<void> {
    await (await this.#hosted.required.loaded()).step();
  }

  /** Goes back to t = 0 and keeps the glass. */
  async reset(): Promise<void> {
    await (await this.#hosted.required.loaded()).reset();
  }

  /** Goes at full speed to exactly this time, earlier or later, seen or not, and pauses there. */
  async seek(time: number): Promise<void> {
    const until = readTime("time", String(time));
    this.pause();
    await (await this.#hosted.required.loaded()).seek(until);
  }

  /** The same as `seek`. */
  runUntil(time: number): Promise<void> {
    return this.seek(time);
  }

  /** Pushes the gas of every run, now. The push joins the `pushes` attribute. */
  async push(x: number, y: number, vx: number, vy: number, radius: number): Promise<void> {
    const adapter = this.#hosted.required;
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

  async #simulation(run: number): Promise<Simulation> {
    const player = await this.#hosted.required.loaded();
    await player.settled();
    const found = player.runs[run];
    if (!found)
      throw new GlassboxError("input", `There is no run ${run}: the first is 0, and a compared one is 1.`);
    return found.sim;
  }
}
