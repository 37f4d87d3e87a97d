import { startFile } from "../../api/files.ts";
import type { Settings } from "../../player/config-text.ts";
import { isEngineFailure } from "../../player/player-view.ts";
import { SetupForm } from "../../player/setup-form.ts";
import { TRANSPORT_CONTROLS } from "../../player/transport.ts";
import { button, field, h, Notice, panel, term, viewHead } from "../../ui/index.ts";
import type { ViewContext } from "../context.ts";
import { Bench } from "../files/bench.ts";
import { complain } from "../files/complaint.ts";
import { exportPanel } from "../files/export-panel.ts";
import { FilePanel } from "./file-panel.ts";
import { kernelTable } from "./kernel-table.ts";
import { exampleSource, type Source } from "./source.ts";
import { textInput } from "./text-input.ts";

const IN_VIEW = ["kernel", "neighbours", "method", "smoothing", "box"];
const FOLDED = [
  "dimensions",
  "gamma",
  "viscosity",
  "alpha",
  "beta",
  "diffusion",
  "courant",
  "correction",
  "exponent",
  "stages",
];

class InspectView {
  readonly #bench: Bench;
  readonly #file: FilePanel;
  readonly #settingsNotice = new Notice();
  readonly #forms = [IN_VIEW, FOLDED].map((keys) => ({
    keys,
    form: new SetupForm((_, key, text) => this.#change({ [key]: text })),
  }));
  readonly #until = textInput("until", "", (text) => this.#stopAt(text));
  readonly #target = textInput("target", "uniform", (text) =>
    this.#change({ target: text.trim() || undefined }),
  );
  readonly #relax = button("Relax", () => this.#change({}, true));
  #source: Source | undefined;
  /** What the user has set for the open file; the rest comes from its `.param` or the defaults. */
  #settings: Settings = {};
  #relaxing = false;
  /** Gas at rest has no velocity worth a plot. */
  #moving = false;
  #lastChange = Promise.resolve(true);

  constructor(root: HTMLElement, signal: AbortSignal) {
    this.#bench = new Bench(signal, () => (this.#source ? this.#change({}) : this.openExample()));
    const { player } = this.#bench;
    this.#arrange();
    player.listen((event) => {
      // Relaxing is over when the glass is: evolving it is the user's next choice.
      if (event === "ready" && this.#relaxing) player.pause();
      const moving = Boolean(player.runs[0]?.sample?.kineticEnergy);
      if (event === "frame" && moving !== this.#moving) {
        this.#moving = moving;
        this.#arrange();
      }
    });
    this.#file = new FilePanel(signal, (source, settings) => this.#open(source, settings, false));
    const [main, more] = this.#forms.map(({ form }) => form.element);
    const controls = h(
      "div",
      { class: "stack files-controls" },
      this.#file.element,
      panel(
        "Measure, relax or evolve",
        main,
        h("div", { class: "inspect-relax" }, field("Target: a preset or formula", this.#target), this.#relax),
        field("Play evolves it until time", this.#until),
        this.#settingsNotice.element,
        h(
          "p",
          { class: "muted small" },
          "Relax moves the particles into a ",
          term("glass"),
          " of the target density. Changing a setting starts again from the file.",
        ),
        h("details", {}, h("summary", {}, "More settings"), more),
      ),
      exportPanel(player),
    );
    const results = h("div", { class: "stack" }, this.#bench.element, kernelTable(player, signal));
    const lead = "Measure your own particles under any kernel, then relax or evolve them. ";
    root.append(
      viewHead("Inspect a snapshot", lead, "Nothing is uploaded."),
      h("div", { class: "split" }, controls, results),
    );
  }

  async openExample(): Promise<void> {
    try {
      const example = await exampleSource();
      if (!this.#source && !this.#file.isUsed) await this.#open(example, {}, false);
    } catch (error) {
      this.#bench.playerView.complain("The example could not be opened.", error);
    }
  }

  /** Opens the same file afresh. Changes take turns, as a click on Relax also ends the edit of a field. */
  #change(changes: Settings, relax = false): Promise<boolean> {
    this.#lastChange = this.#lastChange.then(() => this.#reopen(changes, relax));
    return this.#lastChange;
  }

  async #reopen(changes: Settings, relax: boolean): Promise<boolean> {
    try {
      if (this.#source) await this.#open(this.#source, { ...this.#settings, ...changes }, relax);
      return true;
    } catch (error) {
      if (isEngineFailure(error)) this.#bench.playerView.complain("", error);
      else complain(this.#settingsNotice, "Not changed.", error);
      return false;
    }
  }

  /** Rejects, and what was open stays open, if the engine refuses the file or the settings. */
  async #open(source: Source, settings: Settings, relax: boolean): Promise<void> {
    const { player } = this.#bench;
    const accepted = (): void => {
      if (source !== this.#source) player.until = undefined;
      [this.#source, this.#settings, this.#relaxing] = [source, settings, relax];
      this.#arrange();
      if (relax) player.play();
      else player.pause();
    };
    await player.load([settings], accepted, (engine, config) =>
      startFile(engine, source.file, { ...config, param: source.param, columns: source.columns, relax }),
    );
    await this.#describe(source);
  }

  #arrange(): void {
    const plots = this.#moving ? ["density", "velocity", "pressure"] : ["density", "pressure"];
    this.#bench.arrange(TRANSPORT_CONTROLS, this.#relaxing ? ["density", "glass"] : plots);
  }

  async #describe(source: Source): Promise<void> {
    const { catalogue, runs, endTime } = this.#bench.player;
    const [run] = runs;
    if (!run || !catalogue) return;
    const report = await run.sim.report();
    const checkpoint = report.file?.format === "checkpoint";
    for (const { form, keys } of this.#forms) {
      form.show(catalogue, runs, { keys, locked: checkpoint ? keys : [], paired: [] });
    }
    this.#relax.disabled = this.#target.disabled = checkpoint;
    this.#target.value = String(this.#settings.target ?? "");
    this.#until.value = String(Number(endTime.toPrecision(12)));
    this.#settingsNotice.clear();
    this.#file.describe(source, this.#settings, report);
  }

  #stopAt(text: string): void {
    const { player } = this.#bench;
    const time = text.trim() === "" ? Number.NaN : Number(text);
    if (time > player.time && time < Infinity) {
      player.until = time;
      player.refresh();
      this.#settingsNotice.clear();
    } else {
      this.#settingsNotice.show("error", "Not changed.", `Give a time after the present t = ${player.time}.`);
    }
  }
}

export function mount(root: HTMLElement, { signal }: ViewContext): Promise<void> {
  return new InspectView(root, signal).openExample();
}
