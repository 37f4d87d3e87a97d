import { difference, readTime, type Settings } from "../../element/config-text.ts";
import { type Display, readDisplay } from "../../element/display.ts";
import { Instrument, isEngineFailure } from "../../element/instrument.ts";
import type { Player } from "../../element/player.ts";
import { configsOf, edit, type Setup } from "../../element/setup.ts";
import { TRANSPORT_CONTROLS } from "../../element/transport.ts";
import { prefersReducedMotion, watchVisibility } from "../../element/visibility.ts";
import { button, h, Notice, panel } from "../../ui/index.ts";
import { isAbort } from "../../ui/notice.ts";
import { exportPanel } from "../files/export-panel.ts";
import { readRunLink } from "../link.ts";
import { keepsakes } from "./keepsakes.ts";
import { findPreset, PresetBar } from "./preset-bar.ts";
import { PREVIEW_SIZES, type Preset, presets } from "./presets.ts";
import { SetupPanel } from "./setup-panel.ts";
import { ShareDialog } from "./share-dialog.ts";
import { hashOf, type SharedRun } from "./snippets.ts";
import { statusLine } from "./status-line.ts";

type Scene = Pick<Preset, "setup"> & { until?: number | undefined; display?: Display };

function plotsFor(problem: unknown): string[] {
  return problem === "glass" ? ["glass", "profile"] : ["growth", "profile", "error", "conservation"];
}

/** Where the second config differs only in some keys, it follows the first in the rest. */
function setupOf([first = {}, second]: readonly Settings[]): Setup {
  return { first, changes: second && difference(first, second) };
}

export class RunView {
  readonly #instrument = new Instrument({
    changeDisplay: (change) => this.#setDisplay({ ...this.#scene.display, ...change }),
    restart: () => this.#restart(this.#scene),
  });
  readonly #presets = new PresetBar((preset) => this.openPreset(preset));
  readonly #setup = new SetupPanel({
    edit: (lane, key, text) => this.#edit(lane, key, text),
    compare: (on) => this.#compare(on),
    stopAt: (text) => this.#stopAt(text),
  });
  readonly #linkNotice = new Notice();
  readonly #body: HTMLElement;
  /** What is on screen, or would be but for a failed engine. */
  #scene: Scene = presets[0];

  constructor(root: HTMLElement, signal: AbortSignal) {
    const instrument = this.#instrument;
    const dialog = new ShareDialog();
    const share = button("Share", () => dialog.open(this.#shared()), { icon: "link" });
    const actions = h("fieldset", { class: "run-actions", disabled: true, "aria-label": "Share and save" });
    actions.append(share, ...keepsakes(instrument));
    const stage = panel(null, instrument.element, statusLine(this.#player));
    stage.classList.add("run-stage");
    this.#body = h(
      "div",
      { class: "run-body" },
      stage,
      h("div", { class: "stack" }, actions, this.#setup.element, exportPanel(this.#player)),
    );
    root.append(this.#presets.element, this.#linkNotice.element, this.#body, dialog.element);

    this.#player.listen((event) => {
      if (event === "frame") actions.disabled = false;
    });
    this.#setDisplay({});
    watchVisibility(stage, signal, (seen) => this.#player.setSeen(seen));
    signal.addEventListener("abort", () => instrument.dispose());
  }

  get #player(): Player {
    return this.#instrument.player;
  }

  get #configs(): Settings[] {
    return this.#player.lanes.map(({ config }) => ({ ...config }));
  }

  async openPreset(preset: Preset): Promise<void> {
    this.#presets.show(preset);
    await this.#restart(preset);
  }

  async openLink(params: URLSearchParams): Promise<void> {
    try {
      const { configs, until, ...shown } = readRunLink(params);
      await this.#open({ setup: setupOf(configs), until, display: readDisplay(shown) }, true);
    } catch (error) {
      const defaults = button("Open the defaults", () => this.openPreset(presets[0]), { kind: "primary" });
      this.#linkNotice.fail("This link is damaged.", error, defaults);
      this.#body.hidden = true;
    }
  }

  async #restart(scene: Scene): Promise<void> {
    try {
      await this.#open(scene, true);
    } catch (error) {
      this.#instrument.complain("The run could not start.", error);
    }
  }

  /** Rejects, and changes nothing on screen, if the scene is refused. A failed engine is reported here. */
  async #open(scene: Scene, play: boolean): Promise<void> {
    const player = this.#player;
    const configs = configsOf(scene.setup);
    this.#linkNotice.clear();
    this.#body.hidden = false;
    if (player.lanes.length === 0) this.#instrument.reserve(configs.length);
    try {
      await player.load(configs, () => this.#adopt(scene, play));
      const { lanes } = player;
      const preset = await findPreset(lanes.map(({ config }) => config));
      if (lanes === player.lanes) this.#presets.show(preset);
    } catch (error) {
      if (isAbort(error)) return;
      if (!isEngineFailure(error)) throw error;
      this.#scene = scene;
      this.#instrument.complain("The engine stopped.", error);
    }
  }

  #adopt(scene: Scene, play: boolean): void {
    const player = this.#player;
    this.#scene = scene;
    player.until = scene.until;
    this.#setDisplay(scene.display ?? {});
    this.#setup.show(player);
    if (prefersReducedMotion()) player.pause();
    else if (play) player.play();
  }

  /** A change of settings. A run that the user had paused stays paused. */
  async #change(setup: Setup): Promise<boolean> {
    const player = this.#player;
    const sameProblem = setup.first.problem === this.#configs[0]?.problem;
    const scene = sameProblem ? { ...this.#scene, setup } : { setup };
    try {
      await this.#open(scene, player.ended || Boolean(player.failure));
      return true;
    } catch (error) {
      this.#setup.notice.fail("Not changed.", error);
      return false;
    }
  }

  #edit(lane: number, key: string, text: string): Promise<boolean> {
    const setup = edit(setupOf(this.#configs), lane, key, text);
    const sizes = Object.entries((key === "problem" && PREVIEW_SIZES[text]) || {});
    return this.#change(sizes.reduce((sized, [name, size]) => edit(sized, lane, name, size), setup));
  }

  /** A new second run takes the kernel that makes the most telling comparison. */
  #compare(on: boolean): Promise<boolean> {
    const [first = {}] = this.#configs;
    return this.#change({
      first,
      changes: on ? { kernel: first.kernel === "C2" ? "auto" : "C2" } : undefined,
    });
  }

  #stopAt(text: string): boolean {
    const player = this.#player;
    const waiting = player.ended;
    try {
      player.until = readTime("Stop at time", text);
    } catch (error) {
      this.#setup.notice.fail("Not changed.", error);
      return false;
    }
    this.#setup.show(player);
    this.#scene = { ...this.#scene, until: player.until };
    this.#setDisplay(this.#scene.display ?? {});
    if (player.time > player.endTime) player.runUntil(player.endTime).catch(() => {});
    else if (waiting && !player.ended && !prefersReducedMotion()) player.play();
    return true;
  }

  #setDisplay(display: Display): void {
    const [first] = this.#configs;
    this.#scene = { ...this.#scene, display };
    const plots = plotsFor(first?.problem);
    this.#instrument.setAppearance({
      display,
      plots,
      controls: TRANSPORT_CONTROLS,
      locked: [],
      hideExact: false,
    });
    if (first) history.replaceState(null, "", hashOf(this.#shared()));
  }

  #shared(): SharedRun {
    return { configs: this.#configs, until: this.#player.endTime, display: this.#scene.display ?? {} };
  }
}
