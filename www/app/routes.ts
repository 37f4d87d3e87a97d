import type { ViewContext } from "./context.ts";

export interface Route {
  /** The view is at `#/<path>`. */
  path: string;
  title: string;
  load(): Promise<{ mount(root: HTMLElement, context: ViewContext): void | Promise<void> }>;
}

/** The views, in the order of the navigation bar. The first is the one the page opens on. */
export const routes: readonly [Route, ...Route[]] = [
  // One view to a line.
  { path: "run", title: "Run", load: () => import("./run/index.ts") },
  { path: "reproduce", title: "Reproduce", load: () => import("./reproduce/index.ts") },
  { path: "sweep", title: "Sweep", load: () => import("./sweep/index.ts") },
  { path: "kernels", title: "Kernels", load: () => import("./kernels/index.ts") },
  { path: "glass", title: "Glass", load: () => import("./glass/index.ts") },
  { path: "inspect", title: "Inspect", load: () => import("./inspect/index.ts") },
];
