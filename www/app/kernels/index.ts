import { kernelLanguages } from "../../api/kernels.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { h, segmented, viewHead } from "../../ui/index.ts";
import { acceptDrops } from "../files/drop.ts";
import { type KeptContext, type KeptView, keptView } from "../kept-view.ts";
import { Address, type Tab } from "./address.ts";
import { KernelPane } from "./kernel-pane.ts";
import { SearchPane } from "./search-pane.ts";
import "./kernels.css";

const TABS = [
  ["make", "Inspect and make"],
  ["optimise", "Optimise"],
] as const;

async function build(root: HTMLElement, context: KeptContext): Promise<KeptView> {
  const { signal } = context;
  const address = new Address(context);
  const tabs = segmented<Tab>("Task", TABS, address.tab, (tab) => show(tab));
  const head = viewHead(
    "Kernel lab",
    "Kernels that look alike can behave very differently. Compare them, make your own, or search for a better one, " +
      "then run it here or take it to your own code.",
  );
  root.append(h("div", { class: "kernels-head" }, head, tabs));

  root.ariaBusy = "true";
  const [catalogue, languages] = await sharedEngine()
    .then((engine) => Promise.all([engine.catalogue(), kernelLanguages(engine)]))
    .finally(() => root.removeAttribute("aria-busy"));
  signal.throwIfAborted();
  const kernels = new KernelPane(catalogue, languages, address, signal);
  const search = new SearchPane(catalogue, signal, {
    yours: () => kernels.yourKernel(),
    edit(kernel, dimensions) {
      kernels.adopt(kernel, dimensions);
      tabs.querySelector("input")?.click();
      scrollTo(0, 0);
    },
  });

  // Both panes stay alive, so that a search goes on while its user looks at kernels.
  function show(tab: Tab): void {
    kernels.element.hidden = tab !== "make";
    search.element.hidden = tab !== "optimise";
    if (tab !== address.tab) address.update({ tab });
  }
  show(address.tab);
  root.append(kernels.element, search.element);
  return {
    get hash() {
      return address.hash;
    },
    enter(leaving) {
      acceptDrops(leaving, ([file]) => file && (address.tab === "make" ? kernels : search).open(file));
      kernels.enter();
      leaving.addEventListener("abort", () => search.stop());
    },
  };
}

export const mount = keptView("kernels", build);
