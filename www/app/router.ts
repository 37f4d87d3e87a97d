import { button, fill, h, Notice, viewHead } from "../ui/index.ts";
import { bookmark, lastAddress } from "./bookmarks.ts";
import { type Route, routes } from "./routes.ts";

export function parseHash(hash: string): { path: string; params: URLSearchParams } {
  const [, path = "", query = ""] = /^#?\/?([^?]*)\??(.*)$/s.exec(hash) ?? [];
  return { path: path || routes[0].path, params: new URLSearchParams(query) };
}

function notFound(path: string): HTMLElement {
  const home = h("a", { href: `#/${routes[0].path}` }, "Open the default run");
  return viewHead("No such view", `This link asks for “${path.slice(0, 60)}”, which is not here. `, home);
}

async function mountView(route: Route, root: HTMLElement, params: URLSearchParams, signal: AbortSignal) {
  try {
    const view = await route.load();
    if (!signal.aborted) await view.mount(root, { params, signal });
  } catch (error) {
    const notice = new Notice();
    const reload = button("Reload", () => location.reload());
    notice.fail(`The ${route.title} view could not open.`, error, reload);
    root.prepend(notice.element);
  }
  root.ariaBusy = null;
}

/** A link to a view, which opens it as the visitor left it. */
export function tabFor({ path, title }: Route): HTMLElement {
  const onclick = (event: MouseEvent): void => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    if (parseHash(location.hash).path !== path) location.hash = lastAddress(path);
  };
  return h("a", { href: `#/${path}`, onclick }, title);
}

function remember(address: string): void {
  const { hash } = new URL(address);
  if (hash) bookmark(parseHash(hash).path, hash);
}

/** Shows the view that the address names in `main`, now and whenever the address changes. */
export function startRouter(main: HTMLElement, onRoute: (route: Route | undefined) => void): void {
  const siteTitle = document.title;
  let leaving: AbortController | undefined;
  const show = (): void => {
    leaving?.abort();
    leaving = new AbortController();
    const { path, params } = parseHash(location.hash);
    const route = routes.find((candidate) => candidate.path === path);
    const root = h("div", { class: "stack", "data-view": route?.path, "aria-busy": route && "true" });
    fill(main, root);
    document.title = route === routes[0] ? siteTitle : `${route?.title ?? "No such view"} · Glassbox`;
    onRoute(route);
    if (route) void mountView(route, root, params, leaving.signal);
    else root.append(notFound(path));
  };
  addEventListener("pagehide", () => remember(location.href));
  addEventListener("hashchange", ({ oldURL }) => {
    if (oldURL) remember(oldURL);
    show();
    scrollTo(0, 0);
    // The link that was followed may have gone with its view; keep the keyboard near the new one.
    if (document.activeElement === document.body) main.focus({ preventScroll: true });
  });
  show();
}
