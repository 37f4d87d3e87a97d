import "../ui/tokens.css";
import "../ui/base.css";
import "../ui/controls.css";
import "../ui/panels.css";
import "../plot/plot.css";
import "../player/picture/viewport.css";
import "./shell.css";
import { sharedEngine } from "../player/shared-engine.ts";
import { h } from "../ui/index.ts";
import { completeMasthead } from "./masthead.ts";
import { startRouter, tabFor } from "./router.ts";
import { routes } from "./routes.ts";

// The engine downloads while the view does. Whichever view needs it reports a failure.
sharedEngine().catch(() => {});

const tabs = new Map(routes.map((route) => [route, tabFor(route)]));
completeMasthead(h("nav", { class: "views", "aria-label": "Views" }, ...tabs.values()));

startRouter(document.querySelector("main") as HTMLElement, (current) => {
  for (const [route, tab] of tabs) tab.ariaCurrent = route === current ? "page" : null;
});
