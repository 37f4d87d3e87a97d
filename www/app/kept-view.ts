// A view that is put aside when the visitor leaves it, and comes back as it was: half-typed fields, open files and all.

import { bookmark } from "./bookmarks.ts";
import type { ViewContext } from "./context.ts";
import { withStorage } from "./storage.ts";

export interface KeptView {
  /** The address, from its `#` on, that stands for what the view shows now. */
  readonly hash: string;
  /** Called on every visit. `leaving` aborts when that visit ends, and the view must then stop all its work. */
  enter(leaving: AbortSignal): void;
}

/** Here the signal aborts only when the view is thrown away, for a link to something else. */
export interface KeptContext extends ViewContext {
  /** Whether the address came from outside. An address that the view wrote itself only mirrors its stored work. */
  isLink: boolean;
  /** Puts the view's `hash` in the address bar, if the view is on screen. */
  showAddress(hash: string): void;
}

/** Fills `root`. */
type Build = (root: HTMLElement, context: KeptContext) => KeptView | Promise<KeptView>;

/** Browsers refuse a page that rewrites its address at every move of a slider. */
const ADDRESS_INTERVAL_MS = 300;

const queryOf = (hash: string): string => new URLSearchParams(hash.split("?")[1]).toString();

function wasJustReloaded(): boolean {
  const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  return load?.type === "reload" && load.name === location.href;
}

/**
 * Writes a view's addresses, and recognises them later. It stamps each entry that it writes in the browser's history,
 * so that going Back to an outdated entry is not mistaken for following a link to older work.
 */
class OwnAddresses {
  readonly #key: string;
  #last: { stamp: number; hash: string };
  /** The address of what the view shows. If the address bar holds any other, the visitor is leaving for it. */
  #inBar: string | undefined;
  #resting: ReturnType<typeof setTimeout> | undefined;
  /** A reload that overtakes a change of address comes back without its stamp. */
  #reloadedAt = wasJustReloaded() ? location.href : undefined;

  constructor(path: string) {
    this.#key = `glassbox.own-address.${path}.v1`;
    const stored = withStorage(() => JSON.parse(sessionStorage.getItem(this.#key) ?? ""));
    this.#last = stored ?? { stamp: Math.random(), hash: "" };
  }

  get isStamped(): boolean {
    return history.state?.stamp === this.#last.stamp;
  }

  /**
   * An address comes back in three ways. Back and Forward bring its stamp, a view's tab brings the last address in a
   * new entry, and a reload may bring neither. A list of past addresses would not do: one of those, pasted, is a link.
   */
  includes(params: URLSearchParams): boolean {
    const isReload = this.#reloadedAt === location.href && this.#last.hash !== "";
    this.#reloadedAt = undefined;
    return isReload || this.isStamped || queryOf(this.#last.hash) === params.toString();
  }

  /** A link begins other work, and the entries stamped so far become links to what they showed. */
  startAfresh(): void {
    clearTimeout(this.#resting);
    this.#resting = undefined;
    this.#remember({ stamp: Math.random(), hash: "" });
  }

  arrive(): void {
    this.#inBar = location.hash;
  }

  show(hash: string): void {
    this.#remember({ ...this.#last, hash });
    if (this.#resting === undefined) this.#write();
  }

  #remember(last: { stamp: number; hash: string }): void {
    this.#last = last;
    withStorage(() => sessionStorage.setItem(this.#key, JSON.stringify(last)));
  }

  #write(): void {
    const { stamp, hash } = this.#last;
    this.#resting = undefined;
    if (location.hash !== this.#inBar || (this.isStamped && location.hash === hash)) return;
    history.replaceState({ stamp }, "", hash);
    this.#inBar = location.hash;
    const written = this.#last;
    this.#resting = setTimeout(() => {
      this.#resting = undefined;
      if (this.#last !== written) this.#write();
    }, ADDRESS_INTERVAL_MS);
  }
}

/** The `mount` of the view at `#/<path>`. */
export function keptView(
  path: string,
  build: Build,
): (root: HTMLElement, context: ViewContext) => Promise<void> {
  const addresses = new OwnAddresses(path);
  let kept: { view: KeptView; root: HTMLElement } | undefined;
  let life = new AbortController();
  return async (root, { params, signal }) => {
    addresses.arrive();
    if (kept && (addresses.isStamped || queryOf(kept.view.hash) === params.toString())) {
      root.append(...kept.root.children);
      kept.root = root;
    } else {
      life.abort();
      life = new AbortController();
      kept = undefined;
      const ended = life.signal;
      const isLink = params.size > 0 && !addresses.includes(params);
      if (isLink) addresses.startAfresh();
      const showAddress = (hash: string): void => void (ended.aborted || addresses.show(hash));
      const view = await build(root, { params, signal: ended, isLink, showAddress });
      if (signal.aborted) return;
      kept = { view, root };
    }
    const { view } = kept;
    view.enter(signal);
    signal.addEventListener("abort", () => bookmark(path, view.hash));
  };
}
