import { Plot } from "../plot/index.ts";
import { fill, h } from "../ui/dom.ts";
import type { Chart } from "./charts.ts";

/** A row of plots that follows a changing list of charts. */
export class LivePlots {
  readonly element: HTMLElement = h("div", { class: "live-plots", part: "plots", hidden: true });
  /** If set, the first plot goes here, apart from the rest. */
  lead: HTMLElement | undefined;
  #plots = new Map<string, Plot>();

  show(charts: readonly Chart[]): void {
    const previous = this.#plots;
    this.#plots = new Map();
    for (const { name, options, series } of charts) {
      const plot = this.#plots.get(name) ?? previous.get(name) ?? new Plot(options);
      plot.element.dataset.plot = name;
      plot.set(series, options);
      this.#plots.set(name, plot);
    }
    if ([...previous.keys()].join() === [...this.#plots.keys()].join()) return;
    for (const [name, plot] of previous) if (!this.#plots.has(name)) plot.dispose();
    const elements = [...this.#plots.values()].map((plot) => plot.element);
    if (this.lead) fill(this.lead, elements.shift());
    fill(this.element, ...elements);
    this.element.hidden = elements.length === 0;
  }
}
