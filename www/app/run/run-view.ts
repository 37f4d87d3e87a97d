import { readTime } from "../../player/config-text.ts";
import type { Change, Controller, Update } from "../../player/controller.ts";
import { isEngineFailure } from "../../player/player-view.ts";
import type { Run } from "../../player/run.ts";
import { type Dimensions, dimensionsOf } from "../../player/scene.ts";
import type { OnEdit } from "../../player/setup-form.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { watchVisibility } from "../../player/visibility.ts";
import { button, h, Notice, panel } from "../../ui/index.ts";
import { isAbort } from "../../ui/notice.ts";
import { exportPanel } from "../files/export-panel.ts";
import { AddressAdapter } from "./address-adapter.ts";
import { DetailControl } from "./detail-control.ts";
import { downloadButtons } from "./download-buttons.ts";
import { Gallery } from "./gallery.ts";
import { placeLeadPlots } from "./lead-plots.ts";
import { leftAs } from "./left-as.ts";
import { finestLevel, openingLevel } from "./machine.ts";
import { offerPickers } from "./pickers.ts";
import { PresetNote } from "./preset-note.ts";
import { presets } from "./presets.ts";
import { isUnchanged, sceneOfLink } from "./recognise.ts";
import { detailOf, inDimensions, type RunScene, staged, withDetail } from "./scene.ts";
import { SetupPanel } from "./setup-panel.ts";
import { ShareDialog } from "./share-dialog.ts";
import type { Preset } from "./staging.ts";
import { statusLine } from "./status-line.ts";

/** The experiments, their notes and the set-up panel, laid out around a player. */
export class RunView {
  readonly #adapter: AddressAdapter;
  readonly #controller: Controller<RunScene>;
  readonly #gallery = new Gallery((preset) => this.#openPreset(preset));
  readonly #note = new PresetNote({
    setDimensions: (dimensions) => this.#start((scene) => inDimensions(scene, dimensions)),
    restore: () =>
      this.#start(
        (scene) => staged(scene.preset ?? presets[0], dimensionsOf(scene.setup.first), detailOf(scene)),
        {
          replaces: "The experiment has been restored.",
        },
      ),
  });
  readonly #detail = new DetailControl({
    choose: (level) => this.#start((scene) => withDetail(scene, level)),
    fit: () => this.#fitDetail(),
  });
  readonly #edit: OnEdit = (place, key, text) => this.#controller.edit(place, key, text).then(() => true);
  readonly #setup = new SetupPanel({
    edit: this.#edit,
    compare: (on) => this.#compare(on),
    stopAt: (text) => this.#stopAt(text),
  });
  readonly #linkNotice = new Notice();
  readonly #body: HTMLElement;
  /** The runs that the note was last checked against. */
  #told: readonly Run[] = [];

  constructor(root: HTMLElement, signal: AbortSignal) {
    this.#adapter = new AddressAdapter(signal, (change) => this.#follow(change));
    this.#controller = this.#adapter.controller;
    const { view, player, formulas, undo } = this.#controller;
    const dialog = new ShareDialog(player);
    const share = button("Share", () => dialog.open(this.#adapter.shared), { icon: "link" });
    const saved = new Notice();
    const actions = h("fieldset", { class: "run-actions", disabled: true, "aria-label": "Share and save" });
    actions.append(share, ...downloadButtons(view, saved, signal));
    const lead = placeLeadPlots(view, signal);
    offerPickers(view, this.#edit);
    const aside = [
      this.#note.body,
      undo.element,
      formulas.element,
      lead,
      this.#detail.element,
      actions,
      saved.element,
    ];
    this.#body = h(
      "div",
      { class: "run-body" },
      this.#note.head,
      h("section", { class: "panel run-stage" }, view.element),
      h("div", { class: "run-aside" }, ...aside),
      this.#setup.element,
      h("div", { class: "stack" }, panel(null, view.plots.element, statusLine(player)), exportPanel(player)),
    );
    root.append(this.#gallery.element, this.#linkNotice.element, this.#body, dialog.element);

    player.listen((event) => {
      if (event === "frame") actions.disabled = false;
    });
    this.#controller.adjust((scene) => scene);
    watchVisibility(this.#body, signal, (seen) => player.setSeen(seen));
    signal.addEventListener("abort", () => this.#controller.dispose());
  }

  openDefaults(change: Change = {}): Promise<void> {
    // The words and the room for the pictures need not wait for the engine.
    this.#tell(presets[0], 2, 0, false);
    this.#controller.view.reserve(presets[0][2].setup.changes ? 2 : 1);
    return this.#start(async () => staged(presets[0], 2, await openingLevel()), change);
  }

  async openLink(params: URLSearchParams): Promise<void> {
    this.#controller.view.reserve([...params.keys()].some((key) => key.startsWith("vs.")) ? 2 : 1);
    try {
      await this.#controller.change(() => sceneOfLink(params), { outside: true, play: true });
    } catch (error) {
      if (isAbort(error) || isEngineFailure(error)) return;
      const defaults = button("Open the defaults", () => this.openDefaults(), { kind: "primary" });
      this.#linkNotice.fail("This link is damaged.", error, defaults);
      this.#body.hidden = true;
    }
  }

  /** Plays a scene of the page's own making, from its start. */
  async #start(update: Update<RunScene>, change: Change = {}): Promise<void> {
    this.#linkNotice.clear();
    this.#body.hidden = false;
    const withCatalogue = (scene: RunScene) => sharedEngine().then(() => update(scene));
    await this.#controller.attempt("The run could not start.", withCatalogue, {
      restart: true,
      play: true,
      ...change,
    });
    // A refusal leaves the switch of dimensions where the visitor put it.
    await this.#retell();
  }

  #openPreset(preset: Preset): Promise<void> {
    return this.#start(async ({ setup }) => {
      const dimensions = setup.first.problem ? dimensionsOf(setup.first) : 2;
      return inDimensions(leftAs(preset) ?? staged(preset, dimensions, await openingLevel()), dimensions);
    });
  }

  async #fitDetail(): Promise<void> {
    const { player } = this.#controller;
    await this.#start(async (scene) => {
      player.pause();
      await player.settled();
      return withDetail(scene, await finestLevel());
    });
    this.#detail.show(detailOf(this.#controller.scene), player.runs, true);
  }

  #follow({ restart, replaces }: Change): void {
    const { player, formulas } = this.#controller;
    if (restart) this.#setup.forgetDrafts();
    if (restart && replaces) formulas.forgetDrafts();
    // Building the form for the first time would make this task a long one.
    if (this.#told.length === 0) setTimeout(() => this.#setup.show(player));
    else this.#setup.show(player);
    if (player.runs !== this.#told) void this.#retell();
  }

  #tell(preset: Preset | undefined, dimensions: Dimensions, level: number, isChanged: boolean): void {
    this.#gallery.show(preset);
    this.#note.show(preset, dimensions, level, isChanged);
  }

  async #retell(): Promise<void> {
    const { player, scene } = this.#controller;
    const [{ runs }, { preset, setup }] = [player, scene];
    if (runs.length === 0) return;
    this.#told = runs;
    const level = detailOf(scene);
    this.#detail.show(level, runs, false);
    // This fails only when the engine does, which the player reports.
    const asStaged =
      !preset || preset.free || (await isUnchanged(preset, this.#adapter.shared.configs).catch(() => true));
    if (runs === player.runs) this.#tell(preset, dimensionsOf(setup.first), level ?? 0, !asStaged);
  }

  /** A new second run takes the kernel that makes the most telling comparison. */
  #compare(on: boolean): Promise<void> {
    const update = (scene: RunScene): RunScene => {
      const kernel = this.#controller.player.runs[0]?.status.kernel === "C2" ? "O64" : "C2";
      return { ...scene, setup: { first: scene.setup.first, changes: on ? { kernel } : undefined } };
    };
    return this.#controller.change(update, on ? {} : { replaces: "The second run has been removed." });
  }

  #stopAt(text: string): void {
    const { player } = this.#controller;
    const [waiting, until] = [player.ended, readTime("Stop at time", text)];
    this.#controller.adjust((scene) => ({ ...scene, until, unstirred: undefined }));
    if (player.time > player.endTime) player.seek(player.endTime).catch(() => {});
    else if (waiting && !player.ended && this.#adapter.autoplays()) player.play();
  }
}
