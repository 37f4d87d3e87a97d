import { button, copyText, h, segmented } from "../../ui/index.ts";
import { type SharedRun, SNIPPET_NAMES, type SnippetKind, snippet, YOUR_SITE } from "./snippets.ts";

const HINTS: Record<SnippetKind, string> = {
  link: "Holds the whole set-up. Whoever opens it gets this run, bit for bit.",
  element: "Paste these two lines into any web page or Markdown file.",
  iframe: "For pages that allow frames but not scripts.",
  js: "Runs as a module in a browser. In Node, import from “glassbox-sph” instead.",
  command: "For a POSIX shell. The native program gives the same fingerprint as this page.",
};

export class ShareDialog {
  readonly element: HTMLDialogElement;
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

  constructor() {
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
      this.#hint,
      this.#text,
      h("footer", {}, this.#outcome, copy),
    );
    copy.autofocus = true;
    this.element = h("dialog", { class: "share", "aria-labelledby": "share-title" }, body);
  }

  open(run: SharedRun): void {
    this.#run = run;
    this.#show();
    this.element.showModal();
  }

  #show(): void {
    if (this.#run) this.#text.value = snippet(this.#kind, this.#run, new URL(location.href));
    const unhosted = this.#text.value.includes(YOUR_SITE)
      ? ` Replace ${YOUR_SITE} with a site that hosts Glassbox.`
      : "";
    this.#hint.textContent = HINTS[this.#kind] + unhosted;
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
