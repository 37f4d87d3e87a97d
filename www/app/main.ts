import "../ui/tokens.css";
import "../ui/base.css";
import "../ui/controls.css";
import "../ui/panels.css";
import "../plot/plot.css";
import "../player/picture/viewport.css";
import "./shell.css";
import { sharedEngine } from "../player/shared-engine.ts";
import { button, h } from "../ui/index.ts";
import { startRouter, tabFor } from "./router.ts";
import { routes } from "./routes.ts";
import { themeSwitch } from "./theme-switch.ts";

// The engine downloads while the view does. Whichever view needs it reports a failure.
sharedEngine().catch(() => {});

const main = h("main", { tabindex: -1 });
const tabs = new Map(routes.map((route) => [route, tabFor(route)]));
// The single-file page has no site around it.
const tutorial = location.protocol !== "file:" && h("a", { href: "tutorial/" }, "Tutorial");
// A button, because a link to an anchor would replace the route in the address.
const skip = button("Skip to the content", () => main.focus());
skip.className = "skip";

document.body.append(
  h(
    "header",
    { class: "masthead" },
    skip,
    h("a", { class: "brand", href: "#/" }, h("img", { src: "icon.svg", alt: "" }), "Glassbox"),
    h("nav", { "aria-label": "Views" }, ...tabs.values(), tutorial),
    h("div", { class: "row at-end" }, themeSwitch()),
  ),
  main,
  h(
    "footer",
    { class: "colophon" },
    h(
      "p",
      {},
      "The kernels, the glass generator and the tests are those of R. Wissing, T. Quinn, B. Keller, J. Wadsley and S. Shen, ",
      h("a", { href: "https://arxiv.org/abs/2508.08471" }, "Optimized smoothing kernels for SPH"),
      " (2025). Glassbox is an independent implementation, and whatever it adds to the paper is marked so. Everything is computed on your own machine.",
    ),
  ),
);

startRouter(main, (current) => {
  for (const [route, tab] of tabs) tab.ariaCurrent = route === current ? "page" : null;
});
