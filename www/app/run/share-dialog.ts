import { commonTime } from "../../player/pacing.ts";
import type { Player } from "../../player/player.ts";
import { button, copyText, fill, h, segmented } from "../../ui/index.ts";
import { type SharedRun, SNIPPET_NAMES, type SnippetKind, snippet, YOUR_SITE } from "./snippets.ts";

const HINTS: Record<SnippetKind, string> = {
  link: "Holds the whole set-up.",
  element: "Paste these two lines into any web page or Markdown file.",
  iframe: "For pages that allow frames but not scripts.",
  js: "Runs as a module in a browser. In Node, import from “glassbox-sph” instead.",
  command: "For a POSIX shell.",
};

export class ShareDialog {
  readonly element: HTMLDialogElement;
  readonly #player: Player;
  /** The choice between the stopping time and the present moment, where those differ. */
  readonly #times = h("div");
  readonly #text = h("textarea", {
    readonly: true,
    rows: 9,
    spellcheck: "false",
    "aria-label": "Text to copy",
  });
  readonly #hint = h("p", { class: "muted" });
  readonly #outcome = h("span", { class: "muted", role: "status" });
  #kind: SnippetKind = "link";
  #run: SharedRun | undefined;

  constructor(player: Player) {
    this.#player = player;
    const kinds = Object.entries(SNIPPET_NAMES) as [SnippetKind, string][];
    const tabs = segmented("Share as", kinds, this.#kind, (kind) => {
      this.#kind = kind;
      this.#show();
    });
    const close = button("Close", () => this.element.close(), {
      kind: "quiet",
      icon: "close",
      iconOnly: true,
    });
    const copy = button("Copy", () => this.#copy(), { kind: "primary", icon: "copy" });
    const head = h("header", {}, h("h2", { id: "share-title" }, "Share this run"), close);
    const body = h(
      "div",
      { class: "stack" },
      head,
      tabs,
      this.#times,
      this.#hint,
      this.#text,
      h("footer", {}, this.#outcome, copy),
    );
    copy.autofocus = true;
    this.element = h("dialog", { class: "share", "aria-labelledby": "share-title" }, body);
  }

  open(run: SharedRun): void {
    const player = this.#player;
    const choices = [
      ["end", `Run to the end, t = ${run.until}`],
      ["now", "Stop at this moment"],
    ] as const;
    const choose = (choice: string): void => this.#share(choice === "now" ? this.#atThisMoment(run) : run);
    this.#times.hidden = !player.ready || Boolean(player.failure) || player.time === run.until;
    fill(this.#times, segmented("Time", choices, "end", choose));
    this.#share(run);
    this.element.showModal();
  }

  /** Runs that have been playing are part of a step apart, so the page too goes to the one time that is shared. */
  #atThisMoment(run: SharedRun): SharedRun {
    const until = commonTime(this.#player.runs);
    // The player announces its own failures.
    this.#player.seek(until).catch(() => {});
    return { ...run, until };
  }

  #share(run: SharedRun): void {
    this.#run = run;
    this.#show();
  }

  #show(): void {
    if (this.#run) this.#text.value = snippet(this.#kind, this.#run, new URL(location.href));
    const unhosted = this.#text.value.includes(YOUR_SITE)
      ? ` Replace ${YOUR_SITE} with a site that hosts Glassbox.`
      : "";
    const time = ` It runs to t = ${this.#run?.until}, and ends on the fingerprint that this page has at that time.`;
    this.#hint.textContent = HINTS[this.#kind] + time + unhosted;
    this.#outcome.textContent = "";
  }

  async #copy(): Promise<void> {
    const copied = await copyText(this.#text.value);
    this.#outcome.textContent = copied
      ? "Copied."
      : "The browser would not copy it. It is selected: copy it by hand.";
    if (!copied) this.#text.select();
  }
}
