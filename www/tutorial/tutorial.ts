// The tutorial's slider and verdicts. They use only what any embedder has: attributes, methods and events.

import "../ui/tokens.css";
import "../ui/base.css";
import "../ui/controls.css";
import "../app/shell.css";
import "./tutorial.css";
import { themeSwitch } from "../app/theme-switch.ts";
import type { GlassboxSim, Report } from "../library.ts";

function partsOf(id: string): { section: HTMLElement; sim: GlassboxSim; output: HTMLOutputElement } {
  const section = document.getElementById(id) as HTMLElement;
  return {
    section,
    sim: section.querySelector("glassbox-sim") as GlassboxSim,
    output: section.querySelector("output") as HTMLOutputElement,
  };
}

/** The slider steps through its `data-counts`. In a lattice, only some counts fill a whole ring of particles. */
function connectSlider(id: string): void {
  const { section, sim } = partsOf(id);
  const slider = section.querySelector("input") as HTMLInputElement;
  const count = section.querySelector("label b") as HTMLElement;
  const counts = slider.dataset.counts?.split(" ") ?? [];
  slider.ariaValueText = count.textContent;
  slider.addEventListener("input", () => {
    count.textContent = slider.ariaValueText = counts[slider.valueAsNumber] ?? "";
    sim.setAttribute("neighbours", count.textContent);
  });
}

/** Says what the runs on screen measure whenever they are still, and takes it back as soon as they change. */
function judge(id: string, verdict: (reports: Report[]) => string | false): void {
  const { sim, output } = partsOf(id);
  const waiting = output.value;
  let latest = 0;
  sim.addEventListener("glassbox-frame", async ({ detail: { runs } }) => {
    const request = ++latest;
    const still = !sim.playing && runs.every(({ status }) => status.stage === "ready");
    // The element shows its own failures.
    const reports =
      still && (await Promise.all(runs.map((_, run) => sim.report(run))).catch(() => undefined));
    const text = (reports && verdict(reports)) || waiting;
    if (request === latest && output.value !== text) output.value = text;
  });
}

const percent = (share: number): string => `${Math.round(100 * share)}%`;

connectSlider("kernel");
connectSlider("chance");

judge("chance", ([{ config, metrics }]) => {
  const scatter = `a particle’s density is typically ${percent(metrics.densityError)} from the mean`;
  return `With ${config.neighbours} neighbours, ${scatter}, which is ${metrics.densityMean.toFixed(2)}.`;
});

judge("pairing", (reports) => {
  const [spline, wendland] = reports.map(({ metrics }) => metrics.closestPair.toFixed(2));
  return `With ${reports[0].config.neighbours} neighbours, the closest two particles are ${spline} of a mean spacing apart under M4, and ${wendland} under C2.`;
});

judge("optimised", ([wendland, optimised]) => {
  if (wendland.time === 0) return false;
  if (wendland.metrics.l1 === undefined)
    return "You have stirred it, so there is no exact answer to compare with.";
  const change = Number(optimised.metrics.l1) / wendland.metrics.l1 - 1;
  const side = change < 0 ? "lower" : "higher";
  return `At t = ${wendland.time.toFixed(2)} in your run, O64’s error is ${percent(Math.abs(change))} ${side} than C2’s.`;
});

document.querySelector(".masthead .row")?.append(themeSwitch());
