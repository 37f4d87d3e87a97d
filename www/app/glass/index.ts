import type { ColumnReading, GlassTarget } from "../../api/index.ts";
import type { Settings } from "../../player/config-text.ts";
import { SetupForm } from "../../player/setup-form.ts";
import { prefersReducedMotion } from "../../player/visibility.ts";
import { h, Notice, panel, term, viewHead } from "../../ui/index.ts";
import type { ViewContext } from "../context.ts";
import { Bench } from "../files/bench.ts";
import { complain } from "../files/complaint.ts";
import { acceptDrops } from "../files/drop.ts";
import { exportPanel } from "../files/export-panel.ts";
import { readRunLink, runLink } from "../link.ts";
import { TargetPicker } from "./target-picker.ts";

/** A size that shows the target well within seconds. A thin box spends its particles on the slice in view. */
function suitedSize(target: GlassTarget, isFlat: boolean, pictureBox?: number[]): Settings {
  if (isFlat) return { box: pictureBox?.slice(0, 2) ?? [1, 1], particles: pictureBox ? 10_000 : 5000 };
  if (pictureBox) return { box: pictureBox, particles: 14_000 };
  return target === "sphere" ? { box: [1, 1, 1], particles: 20_000 } : { box: [1, 1, 0.12], particles: 8000 };
}

const isFlat = (dimensions: unknown): boolean => Number(dimensions) === 2;

const DEFAULTS: Settings = { target: "slab", ...suitedSize("slab", false) };
const CONTROLS = ["play", "step", "draw"];
const PLOTS = ["density", "glass"];
const IN_VIEW = ["dimensions", "particles", "box", "kernel", "neighbours", "method", "exponent", "contrast"];
const FOLDED = ["stages", "smoothing", "seed"];

class GlassView {
  readonly #bench: Bench;
  readonly #picker: TargetPicker;
  readonly #forms = [IN_VIEW, FOLDED].map((keys) => ({
    keys,
    form: new SetupForm((_, key, text) => this.#edit(key, text)),
  }));
  readonly #notice = new Notice();
  /** What the user has chosen; the engine fills in the rest. */
  #settings = DEFAULTS;
  /** The box and the count follow the target until the user sets them. */
  #chosenSize: Settings = {};

  constructor(root: HTMLElement, signal: AbortSignal, target: string) {
    this.#bench = new Bench(signal, () => this.start(this.#settings));
    this.#bench.arrange(CONTROLS, PLOTS);
    this.#bench.element.classList.add("glass-bench");
    this.#picker = new TargetPicker(target, (picked, box) => this.#retarget(picked, box));
    acceptDrops(signal, ([file]) => file && this.#picker.take(file));
    const [main, more] = this.#forms.map(({ form }) => form.element);
    const folded = h("details", {}, h("summary", {}, "More settings"), more);
    const controls = h(
      "div",
      { class: "stack files-controls" },
      panel("Target density", this.#picker.element),
      panel("Glass", main, this.#notice.element, folded),
      exportPanel(this.#bench.player),
    );
    root.append(
      viewHead(
        "Make a glass",
        "A ",
        term("glass"),
        " is a relaxed start for any density. Long steps first carry the particles across the box, ",
        "then short ones settle each among its neighbours. Take the result to your own code.",
      ),
      h("div", { class: "split" }, controls, this.#bench.element),
    );
  }

  /** Falls back on the defaults, saying why, if a link's settings are refused. */
  async start(settings: Settings): Promise<void> {
    try {
      await this.#open(settings);
    } catch (error) {
      if (settings === this.#settings)
        return this.#bench.playerView.complain("The glass could not start.", error);
      await this.refuseLink(error);
    }
  }

  async refuseLink(error: unknown): Promise<void> {
    await this.start(DEFAULTS);
    complain(this.#picker.notice, "The link was not used.", error);
  }

  /** Rejects, and leaves the glass on screen as it is, if the engine refuses the settings. */
  async #open(settings: Settings): Promise<void> {
    const { player } = this.#bench;
    await player.load([{ ...settings, problem: "glass" }], () => {
      this.#settings = settings;
      this.#notice.clear();
      for (const { form, keys } of this.#forms) {
        if (player.catalogue) form.show(player.catalogue, player.runs, { keys, locked: [], paired: [] });
      }
      const inLink = typeof settings.target === "string";
      history.replaceState(null, "", inLink ? runLink(settings).replace("run", "glass") : "#/glass");
      if (!prefersReducedMotion()) player.play();
    });
    // The scatter of the random start would otherwise set the colours for good.
    const [profile] = (await player.runs[0]?.sim.profiles(1)) ?? [];
    const wanted = profile?.exactY ?? [];
    this.#bench.arrange(CONTROLS, PLOTS, {
      range: [0.9 * Math.min(...wanted), 1.1 * Math.max(...wanted)],
    });
  }

  /** Gives how a table's columns were read. */
  async #retarget(target: GlassTarget, pictureBox?: number[]): Promise<ColumnReading[] | undefined> {
    const { contrast, ...kept } = this.#settings;
    const hasContrast = pictureBox || target === "slab" || target === "sphere";
    const size = { ...suitedSize(target, isFlat(kept.dimensions), pictureBox), ...this.#chosenSize };
    const settings = { ...kept, ...size, target, ...(hasContrast && { contrast }) };
    if (JSON.stringify(settings) !== JSON.stringify(this.#settings)) await this.#open(settings);
    const isTable = target instanceof Object && "table" in target;
    return isTable ? (await this.#bench.player.runs[0]?.sim.report())?.tableColumns : undefined;
  }

  /** A box or a count that was chosen for other dimensions does not carry over. */
  async #redimension(dimensions: string): Promise<void> {
    const size = suitedSize(this.#settings.target as GlassTarget, isFlat(dimensions), this.#picker.box);
    await this.#open({ ...this.#settings, ...size, dimensions });
    this.#chosenSize = {};
  }

  async #edit(key: string, text: string): Promise<boolean> {
    try {
      await (key === "dimensions" ? this.#redimension(text) : this.#open({ ...this.#settings, [key]: text }));
      if (key === "box" || key === "particles") this.#chosenSize = { ...this.#chosenSize, [key]: text };
      return true;
    } catch (error) {
      complain(this.#notice, "Not changed.", error);
      return false;
    }
  }
}

export function mount(root: HTMLElement, { params, signal }: ViewContext): Promise<void> {
  const view = new GlassView(root, signal, params.get("target") ?? String(DEFAULTS.target));
  try {
    return view.start(params.size > 0 ? { target: "uniform", ...readRunLink(params).configs[0] } : DEFAULTS);
  } catch (error) {
    return view.refuseLink(error);
  }
}
