import { Plot } from "../plot/index.ts";
import { fill, h } from "../ui/dom.ts";
import type { Chart } from "./charts.ts";

/** A row of plots that follows a changing list of charts. */
export class LivePlots {
  readonly element: HTMLElement = h("div", { class: "live-plots", part: "plots", hidden: true });
  #lead: { holder: HTMLElement; count: number } | undefined;
  #plots = new Map<string, Plot>();

  /** Puts the first `count` plots in `holder`, apart from the rest. */
  leadWith(holder: HTMLElement, count: number): void {
    if (holder === this.#lead?.holder && count === this.#lead.count) return;
    this.#lead = { holder, count };
    this.#place();
  }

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
    this.#place();
  }

  #place(): void {
    const elements = [...this.#plots.values()].map((plot) => plot.element);
    if (this.#lead) fill(this.#lead.holder, ...elements.splice(0, this.#lead.count));
    fill(this.element, ...elements);
    this.element.hidden = elements.length === 0;
  }
}
