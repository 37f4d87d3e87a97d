import { describeColumns } from "../../api/files.ts";
import type { GlassTarget } from "../../api/index.ts";
import { SetupForm } from "../../player/setup-form.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { prefersReducedMotion } from "../../player/visibility.ts";
import { button, h, Notice, panel, term, viewHead } from "../../ui/index.ts";
import { Turns } from "../../ui/turns.ts";
import { acceptDrops } from "../files/drop.ts";
import { exportPanel } from "../files/export-panel.ts";
import { showRefusal } from "../files/refusal.ts";
import { ResultsPanel } from "../files/results-panel.ts";
import { whyNotKept } from "../kept-files.ts";
import { type KeptContext, type KeptView, keptView } from "../kept-view.ts";
import { readRunLink } from "../link.ts";
import { keep, recall } from "../storage.ts";
import { UndoHistory } from "../undo.ts";
import { configOf, FIRST_RECIPE, hashOf, type Recipe, withKey, withTarget } from "./recipe.ts";
import {
  draftFromFile,
  draftFromLink,
  FIRST_DRAFT,
  type TargetDraft,
  targetFiles,
  targetOf,
} from "./target.ts";
import { TargetPicker } from "./target-picker.ts";

const CONTROLS = ["play", "step", "draw"];
const PLOTS = ["density", "glass"];
const IN_VIEW = "dimensions particles box boundary kernel neighbours method exponent contrast".split(" ");
const FOLDED = ["stages", "smoothing", "seed"];

/** What the browser keeps. The glass itself is formed again, and comes out the same. */
interface Work {
  /** The glass on screen. */
  recipe: Recipe;
  /** The target's controls, which may hold something half typed or refused. */
  draft: TargetDraft;
}

const WORK_KEY = "glass.v1";
const FIRST_WORK: Work = { recipe: FIRST_RECIPE, draft: FIRST_DRAFT };

const isSame = (one: Work, other: Work): boolean => JSON.stringify(one) === JSON.stringify(other);

class GlassView implements KeptView {
  readonly #context: KeptContext;
  readonly #results: ResultsPanel;
  readonly #turns = new Turns();
  readonly #picker = new TargetPicker({
    changed: () => this.#keep(),
    apply: (draft) => void this.#turns.take(() => this.#retarget(draft)),
    open: (file) => this.#openFile(file),
  });
  readonly #forms = [IN_VIEW, FOLDED].map((keys) => ({
    keys,
    form: new SetupForm((_, key, text) => this.#afterTyping(() => this.#edit(key, text))),
  }));
  readonly #notice = new Notice();
  readonly #storageNotice = new Notice();
  readonly #undo = new UndoHistory<Work>("glass.undo.v1", (work) =>
    this.#afterTyping(() => this.#swap(work)),
  );
  /** The controls whose value was refused, so that the glass on screen does not reflect it. */
  readonly #refused = new Set<"target" | "setting">();
  #recipe: Recipe;

  constructor(root: HTMLElement, context: KeptContext) {
    const kept = recall<Work>(WORK_KEY);
    const work = { ...FIRST_WORK, ...kept };
    this.#context = context;
    this.#recipe = work.recipe;
    this.#picker.show(work.draft);
    this.#results = new ResultsPanel(context.signal, () => this.#turns.take(() => this.#resume()));
    this.#results.arrange(CONTROLS, PLOTS);
    this.#results.element.classList.add("glass-results");
    const [main, more] = this.#forms.map(({ form }) => form.element);
    const startAgain = button("Go back to the defaults", () => this.#afterTyping(() => this.#startAgain()));
    const folded = h(
      "details",
      {},
      h("summary", {}, "More settings"),
      h("div", { class: "stack" }, more, startAgain),
    );
    const controls = h(
      "div",
      { class: "stack files-controls" },
      panel("Target density", this.#picker.element, this.#storageNotice.element, this.#undo.element),
      panel("Glass", main, this.#notice.element, folded),
      exportPanel(this.#results.player, () => this.#afterTyping(() => this.#refused.size === 0)),
    );
    root.append(
      viewHead(
        "Make a glass",
        "A ",
        term("glass"),
        " is an even, relaxed arrangement of particles from which to start a simulation. ",
        "Choose any density, watch the particles settle into it, and save them for your own code.",
      ),
      h("div", { class: "split" }, controls, this.#results.element),
    );
    const { isLink, params } = context;
    const followsLink = isLink || (!kept && params.size > 0);
    void this.#turns.take(() => (followsLink ? this.#followLink(params) : this.#resume()));
  }

  get hash(): string {
    return hashOf(this.#recipe);
  }

  enter(leaving: AbortSignal): void {
    this.#results.enter(leaving);
    acceptDrops(leaving, ([file]) => file && this.#openFile(file));
    if (this.#results.player.runs.length > 0) this.#context.showAddress(this.hash);
  }

  get #work(): Work {
    return { recipe: this.#recipe, draft: this.#picker.draft };
  }

  /** Runs `task` after every edit so far, including text that has been typed but not yet applied. */
  #afterTyping<T>(task: () => T | Promise<T>): Promise<T> {
    this.#picker.applyTyping();
    return this.#turns.take(task);
  }

  #keep(): void {
    // A view that has been thrown away may still be finishing an edit.
    if (this.#context.signal.aborted) return;
    if (keep(WORK_KEY, this.#work)) this.#storageNotice.clear();
    else
      this.#storageNotice.show(
        "warning",
        "Not kept.",
        "The browser’s storage is full or turned off, so a reload will lose this target.",
      );
  }

  /** Makes the stored glass again, and then applies whatever else the target's controls hold. */
  async #resume(): Promise<void> {
    try {
      // The recipe's picture may no longer be stored. Applying the draft then reports that.
      await this.#open(this.#recipe).catch(() => this.#open(FIRST_RECIPE));
      await this.#retarget(this.#picker.draft);
    } catch (error) {
      this.#results.playerView.complain("The glass could not start.", error);
    }
  }

  async #followLink(params: URLSearchParams): Promise<void> {
    const before = this.#work;
    try {
      const settings = { target: "uniform" as GlassTarget, ...readRunLink(params).configs[0] };
      this.#picker.show({ ...before.draft, ...draftFromLink(settings.target) });
      await this.#open({ settings, typed: {} });
      this.#noteReplaced("opening the link", before);
    } catch (error) {
      this.#picker.show(before.draft);
      await this.#resume();
      showRefusal(this.#picker.notice, "The link was not used.", error);
    }
  }

  #noteReplaced(action: string, before: Work): void {
    if (!isSame(before, FIRST_WORK) && !isSame(before, this.#work)) this.#undo.record(action, before);
  }

  async #swap({ recipe, draft }: Work): Promise<Work> {
    const before = this.#work;
    this.#recipe = recipe;
    this.#picker.show(draft);
    for (const { form } of this.#forms) form.forgetDrafts();
    await this.#resume();
    return before;
  }

  async #startAgain(): Promise<void> {
    this.#noteReplaced("going back to the defaults", await this.#swap(FIRST_WORK));
  }

  #openFile(file: File): void {
    void this.#afterTyping(async () => {
      try {
        const changes = await draftFromFile(file);
        const before = this.#work;
        this.#picker.show({ ...before.draft, ...changes });
        this.#noteReplaced(`opening ${file.name}`, before);
        this.#keep();
        await this.#retarget(this.#picker.draft);
        if ((changes.picture ?? changes.longTable) && !(await targetFiles.isSaved(file)))
          this.#storageNotice.show(
            "warning",
            "Not kept.",
            `${whyNotKept(file)} After a reload, drop it again.`,
          );
      } catch (error) {
        showRefusal(this.#picker.notice, `${file.name} was not used.`, error);
      }
    });
  }

  /** Rejects, and leaves the glass on screen as it is, if the engine refuses the recipe. */
  async #open(recipe: Recipe): Promise<void> {
    const { player } = this.#results;
    const config = await configOf(recipe);
    this.#context.signal.throwIfAborted();
    await player.load([config], () => {
      this.#recipe = recipe;
      this.#refused.delete("setting");
      this.#notice.clear();
      for (const { form, keys } of this.#forms) {
        if (player.catalogue) form.show(player.catalogue, player.runs, { keys, locked: [], paired: [] });
      }
      this.#keep();
      this.#context.showAddress(this.hash);
      if (!prefersReducedMotion()) player.play();
    });
    // The colour scale follows the target, since the scatter of the random start would otherwise fix it for good.
    const [profile] = (await player.runs[0]?.sim.profiles(1)) ?? [];
    const wanted = profile?.exactY ?? [];
    this.#results.arrange(CONTROLS, PLOTS, {
      range: [0.9 * Math.min(...wanted), 1.1 * Math.max(...wanted)],
    });
  }

  async #retarget(draft: TargetDraft): Promise<void> {
    try {
      const recipe = await withTarget(this.#recipe, draft);
      if (recipe !== this.#recipe) await this.#open(recipe);
      this.#refused.delete("target");
      this.#picker.showAccepted();
    } catch (error) {
      this.#refused.add("target");
      this.#picker.showRefused(draft, error);
    }
    if (draft.kind === "table") await this.#showColumns(draft).catch(() => this.#picker.showColumns([]));
  }

  async #showColumns(draft: TargetDraft): Promise<void> {
    const { target } = await targetOf(draft);
    if (!(target instanceof Object && "table" in target)) return;
    const columns = this.#refused.has("target")
      ? await describeColumns(await sharedEngine(), target.table, { columns: target.columns, table: true })
      : (await this.#results.player.runs[0]?.sim.report())?.tableColumns;
    this.#picker.showColumns(columns ?? []);
  }

  async #edit(key: string, text: string): Promise<boolean> {
    const before = this.#work;
    try {
      await this.#open(await withKey(this.#recipe, key, text));
    } catch (error) {
      this.#refused.add("setting");
      showRefusal(this.#notice, "Not changed.", error);
      return false;
    }
    if (Object.keys(before.recipe.typed).some((typed) => !(typed in this.#recipe.typed)))
      this.#undo.record("the change of dimensions", before);
    // A target that was refused may suit the new box or dimensions.
    if (this.#refused.has("target")) await this.#retarget(before.draft);
    return true;
  }
}

export const mount = keptView("glass", (root, context) => new GlassView(root, context));
