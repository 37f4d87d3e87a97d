// A view that is put aside when the visitor leaves it, and comes back as it was: half-typed fields, open files and all.

import { bookmark } from "./bookmarks.ts";
import type { ViewContext } from "./context.ts";

export interface KeptView {
  /** The address, from its `#` on, that stands for what the view shows now. */
  readonly hash: string;
  /** Called on every visit. `leaving` aborts as that visit ends: stop all work then. */
  enter(leaving: AbortSignal): void;
}

/** Fills `root`. The context's signal aborts only when the view is thrown away, for a link to something else. */
type Build = (root: HTMLElement, context: ViewContext) => KeptView | Promise<KeptView>;

const queryOf = (hash: string): string => new URLSearchParams(hash.split("?")[1]).toString();

/** The `mount` of the view at `#/<path>`. */
export function keptView(
  path: string,
  build: Build,
): (root: HTMLElement, context: ViewContext) => Promise<void> {
  let kept: { view: KeptView; root: HTMLElement } | undefined;
  let life = new AbortController();
  return async (root, { params, signal }) => {
    if (kept && queryOf(kept.view.hash) === params.toString()) {
      root.append(...kept.root.children);
      kept.root = root;
    } else {
      life.abort();
      life = new AbortController();
      kept = undefined;
      const view = await build(root, { params, signal: life.signal });
      if (signal.aborted) return;
      kept = { view, root };
    }
    const { view } = kept;
    view.enter(signal);
    signal.addEventListener("abort", () => bookmark(path, view.hash));
  };
}
