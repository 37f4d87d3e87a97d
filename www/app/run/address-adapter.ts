import type { Settings } from "../../player/config-text.ts";
import { type Adapter, type Change, Controller, type Update } from "../../player/controller.ts";
import { PICTURE_CONTROLS } from "../../player/picture/input.ts";
import type { Appearance } from "../../player/player-view.ts";
import { TRANSPORT_CONTROLS } from "../../player/transport.ts";
import { prefersReducedMotion } from "../../player/visibility.ts";
import { AddressBar } from "./address-bar.ts";
import { keepAsLeft } from "./left-as.ts";
import { type RunScene, withKey } from "./scene.ts";
import { hashOf, type SharedRun } from "./snippets.ts";

const CONTROLS = [...TRANSPORT_CONTROLS, ...PICTURE_CONTROLS, "formula"];

/** Keeps the page's address, its history and the visitor's changed experiments in step with a controller. */
export class AddressAdapter implements Adapter<RunScene> {
  readonly controller: Controller<RunScene> = new Controller({ setup: { first: {} }, display: {} }, this);
  readonly withKey = withKey;
  readonly #address: AddressBar;
  readonly #onChange: (change: Change) => void;

  constructor(leaving: AbortSignal, onChange: (change: Change) => void) {
    this.#address = new AddressBar(leaving);
    this.#onChange = onChange;
  }

  /** What is on screen, with whole configs. */
  get shared(): SharedRun {
    const { player, scene } = this.controller;
    const configs = player.runs.map(({ config }): Settings => ({ ...config }));
    const { display, unstirred, preset } = scene;
    return { configs, until: player.endTime, unstirred, display, preset: preset?.id };
  }

  appearance({ preset, display }: RunScene): Omit<Appearance, "display"> {
    const [run] = this.controller.player.runs;
    // The first plot goes beside the pictures.
    const plots = run ? [preset?.plot ?? run.mainPlot, ...run.problem.plots] : [];
    const magnified = preset?.magnified && display.colour === preset.plot ? display.range : undefined;
    return { plots, magnified, controls: CONTROLS, locked: [], hideExact: false };
  }

  autoplays(): boolean {
    return !prefersReducedMotion();
  }

  restart(update: Update<RunScene>): void {
    void this.controller.attempt("The run could not start.", update, { restart: true, play: true });
  }

  record(scene: RunScene, before: RunScene, change: Change): void {
    if (this.controller.player.runs.length === 0) return;
    keepAsLeft(scene);
    const movesOn =
      scene.preset !== before.preset || scene.setup.first.problem !== before.setup.first.problem;
    const isNewEntry = !change.outside && (movesOn || change.replaces);
    this.#address[isNewEntry ? "push" : "replace"](hashOf(this.shared));
    this.#onChange(change);
  }
}
