import { mainPlot } from "../../player/charts.ts";
import { difference, readTime, type Settings } from "../../player/config-text.ts";
import { type Colour, changed, readDisplay } from "../../player/display.ts";
import { FormulaSlot } from "../../player/formula/slot.ts";
import { PICTURE_CONTROLS } from "../../player/picture/input.ts";
import type { Player } from "../../player/player.ts";
import { isEngineFailure, PlayerView } from "../../player/player-view.ts";
import { configsOf, only, withPushesOf } from "../../player/setup.ts";
import { TRANSPORT_CONTROLS } from "../../player/transport.ts";
import { prefersReducedMotion, watchVisibility } from "../../player/visibility.ts";
import { button, h, Notice, panel } from "../../ui/index.ts";
import { isAbort } from "../../ui/notice.ts";
import { exportPanel } from "../files/export-panel.ts";
import { readRunLink } from "../link.ts";
import type { Dimensions } from "../preview.ts";
import { AddressKeeper } from "./address-keeper.ts";
import { downloadButtons } from "./download-buttons.ts";
import { placeLeadPlots } from "./lead-plots.ts";
import { offerPickers } from "./pickers.ts";
import { PresetBar } from "./preset-bar.ts";
import { PresetNote } from "./preset-note.ts";
import { presetNamed, presets } from "./presets.ts";
import { briefSetup, findPreset, isUnchanged, suits } from "./recognise.ts";
import { dimensionsOf, inDimensions, type Scene, staged, withKey } from "./scene.ts";
import { SetupPanel } from "./setup-panel.ts";
import { ShareDialog } from "./share-dialog.ts";
import { hashOf, type SharedRun } from "./snippets.ts";
import type { Preset } from "./staging.ts";
import { statusLine } from "./status-line.ts";

/** Each experiment as the visitor left it. This outlasts the view. */
const leftAs = new Map<Preset, Scene>();

/** The first goes beside the pictures. */
function plotsFor({ preset }: Scene, problem: string): string[] {
  const others = problem === "glass" ? ["profile"] : ["growth", "profile", "error", "conservation"];
  return [preset?.plot ?? mainPlot(problem), ...others];
}

export class RunView {
  readonly #playerView = new PlayerView({
    changeDisplay: (change) => this.#show({ ...this.#scene, display: changed(this.#scene.display, change) }),
    restart: () => this.start(this.#scene),
    undoStirring: () => this.#undoStirring(),
  });
  readonly #presets = new PresetBar((preset) => this.#openPreset(preset));
  readonly #note = new PresetNote({
    setDimensions: (dimensions) => this.#setDimensions(dimensions),
    restore: () => this.start(staged(this.#scene.preset ?? presets[0], dimensionsOf(this.#scene))),
  });
  readonly #setup = new SetupPanel({
    edit: (place, key, text) => this.#edit(place, key, text),
    compare: (on) => this.#compare(on),
    stopAt: (text) => this.#stopAt(text),
  });
  readonly #formulas = new FormulaSlot((formulas, colour) => this.#setFormulas(formulas, colour));
  readonly #linkNotice = new Notice();
  readonly #address: AddressKeeper;
  readonly #body: HTMLElement;
  /** What is on screen, or would be but for a failed engine. */
  #scene: Scene = staged(presets[0], 2);

  constructor(root: HTMLElement, signal: AbortSignal) {
    const playerView = this.#playerView;
    const dialog = new ShareDialog();
    const share = button("Share", () => dialog.open(this.#shared()), { icon: "link" });
    const actions = h("fieldset", { class: "run-actions", disabled: true, "aria-label": "Share and save" });
    actions.append(share, ...downloadButtons(playerView));
    const lead = placeLeadPlots(playerView, signal);
    offerPickers(playerView, (place, key, text) => this.#edit(place, key, text));
    const stage = h("section", { class: "panel run-stage" }, playerView.element);
    this.#body = h(
      "div",
      { class: "run-body" },
      this.#note.head,
      stage,
      h("div", { class: "run-aside" }, this.#note.body, this.#formulas.element, lead, actions),
      this.#setup.element,
      h(
        "div",
        { class: "stack" },
        panel(null, playerView.plots.element, statusLine(this.#player)),
        exportPanel(this.#player),
      ),
    );
    root.append(this.#presets.element, this.#linkNotice.element, this.#body, dialog.element);

    this.#address = new AddressKeeper(signal);
    this.#player.listen((event) => {
      if (event === "frame") actions.disabled = false;
      if (event === "push") this.#keepPushes();
    });
    this.#show(this.#scene);
    watchVisibility(this.#body, signal, (seen) => this.#player.setSeen(seen));
    signal.addEventListener("abort", () => playerView.dispose());
  }

  get #player(): Player {
    return this.#playerView.player;
  }

  get #configs(): Settings[] {
    return this.#player.runs.map(({ config }) => ({ ...config }));
  }

  /** Plays a scene of the page's own making. */
  async start(scene: Scene): Promise<void> {
    this.#tell(scene, false);
    try {
      await this.#open(scene, true);
    } catch (error) {
      if (isAbort(error)) return;
      this.#playerView.complain("The run could not start.", error);
      await this.#retell();
    }
  }

  async openLink(params: URLSearchParams): Promise<void> {
    try {
      const { configs, until, preset: id, ...shown } = readRunLink(params);
      const [first = {}, second] = configs;
      const named = id === undefined ? undefined : presetNamed(id);
      if (named && Object.keys(first).length === 0) return await this.start(staged(named, 2));
      const setup = { first, changes: second && difference(first, second) };
      const preset = named && suits(named, configs) ? named : undefined;
      await this.#open({ setup, until, display: readDisplay(shown), preset }, true);
      await this.#recognise();
    } catch (error) {
      if (isAbort(error)) return;
      const defaults = button("Open the defaults", () => this.start(staged(presets[0], 2)), {
        kind: "primary",
      });
      this.#linkNotice.fail("This link is damaged.", error, defaults);
      this.#body.hidden = true;
    }
  }

  /** Rejects, and changes nothing on screen, if the scene is refused. A failed engine is reported here. */
  async #open(scene: Scene, play: boolean): Promise<void> {
    const player = this.#player;
    const configs = configsOf(scene.setup);
    this.#linkNotice.clear();
    this.#body.hidden = false;
    const isFirst = player.runs.length === 0;
    if (isFirst) this.#playerView.reserve(configs.length);
    try {
      await player.load(configs, () => {
        this.#show(scene);
        // Building the form for the first time would make this task a long one.
        if (isFirst) setTimeout(() => this.#setup.show(player));
        else this.#setup.show(player);
        void this.#formulas.show(player);
        if (prefersReducedMotion()) player.pause();
        else if (play) player.play();
      });
      await this.#retell();
    } catch (error) {
      if (!isEngineFailure(error)) throw error;
      this.#scene = scene;
      this.#playerView.complain("The engine stopped.", error);
    }
  }

  /** Puts a link's run in the terms that it was made in: an experiment, and the keys that were chosen. */
  async #recognise(): Promise<void> {
    const [{ runs }, configs] = [this.#player, this.#configs];
    if (runs.length === 0) return;
    const preset = this.#scene.preset ?? (await findPreset(configs));
    const setup = await briefSetup(configs, preset);
    if (runs !== this.#player.runs) return;
    this.#show({ ...this.#scene, setup, preset, setAside: preset && leftAs.get(preset)?.setAside });
    await this.#retell();
  }

  /** Takes a scene whose runs are those that are loaded. */
  #show(scene: Scene): void {
    const [run] = this.#player.runs;
    this.#scene = scene;
    this.#player.until = scene.until;
    this.#playerView.setAppearance({
      display: scene.display,
      plots: plotsFor(scene, run?.config.problem ?? ""),
      controls: [...TRANSPORT_CONTROLS, ...PICTURE_CONTROLS],
      locked: [],
      hideExact: false,
    });
    if (!run) return;
    if (scene.preset) leftAs.set(scene.preset, scene);
    this.#address.set(hashOf(this.#shared()));
  }

  #tell(scene: Scene, isChanged: boolean): void {
    this.#presets.show(scene.preset);
    this.#note.show(scene, isChanged);
  }

  async #retell(): Promise<void> {
    const [{ runs }, { preset }] = [this.#player, this.#scene];
    const asStaged =
      !preset || preset.free || runs.length === 0 || (await isUnchanged(preset, this.#configs));
    if (runs === this.#player.runs) this.#tell(this.#scene, !asStaged);
  }

  #openPreset(preset: Preset): Promise<void> {
    const dimensions = dimensionsOf(this.#scene);
    return this.start(inDimensions(leftAs.get(preset) ?? staged(preset, dimensions), dimensions));
  }

  #setDimensions(dimensions: Dimensions): Promise<void> {
    return this.start(inDimensions(this.#scene, dimensions));
  }

  /** A change of settings. A run that the user had paused stays paused. */
  #change(scene: Scene): Promise<void> {
    return this.#open(scene, this.#player.ended || Boolean(this.#player.failure));
  }

  async #edit(place: number, key: string, text: string): Promise<boolean> {
    const { catalogue } = this.#player;
    if (catalogue) await this.#change(withKey(this.#scene, place, key, text, catalogue));
    return Boolean(catalogue);
  }

  #setFormulas(formulas: Settings, colour?: Colour): Promise<void> {
    const { setup, display } = this.#scene;
    const first = only({ ...setup.first, ...formulas }, () => true);
    return this.#open(
      {
        ...this.#scene,
        setup: { ...setup, first },
        display: colour ? changed(display, { colour }) : display,
      },
      true,
    );
  }

  /** A new second run takes the kernel that makes the most telling comparison. */
  async #compare(on: boolean): Promise<boolean> {
    const changes = on ? { kernel: this.#player.runs[0]?.status.kernel === "C2" ? "O64" : "C2" } : undefined;
    try {
      await this.#change({ ...this.#scene, setup: { first: this.#scene.setup.first, changes } });
      return true;
    } catch (error) {
      this.#setup.notice.fail("Not changed.", error);
      return false;
    }
  }

  #stopAt(text: string): boolean {
    const player = this.#player;
    const waiting = player.ended;
    try {
      this.#show({ ...this.#scene, until: readTime("Stop at time", text) });
    } catch (error) {
      this.#setup.notice.fail("Not changed.", error);
      return false;
    }
    this.#setup.show(player);
    if (player.time > player.endTime) player.seek(player.endTime).catch(() => {});
    else if (waiting && !player.ended && !prefersReducedMotion()) player.play();
    return true;
  }

  #keepPushes(): void {
    const { until, runs } = this.#player;
    const later = until !== this.#scene.until;
    const unstirredUntil = this.#scene.unstirredUntil ?? (later ? [this.#scene.until] : undefined);
    this.#show({ ...this.#scene, setup: withPushesOf(this.#scene.setup, runs), until, unstirredUntil });
    if (later) this.#setup.show(this.#player);
  }

  #undoStirring(): Promise<void> {
    const { unstirredUntil, ...scene } = this.#scene;
    const [until] = unstirredUntil ?? [scene.until];
    return this.start({ ...scene, setup: withPushesOf(scene.setup, []), until });
  }

  #shared(): SharedRun {
    const { display, preset } = this.#scene;
    return { configs: this.#configs, until: this.#player.endTime, display, preset: preset?.id };
  }
}
