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

function connectSlider(id: string): void {
  const { section, sim, output } = partsOf(id);
  const slider = section.querySelector("input") as HTMLInputElement;
  slider.addEventListener("input", () => {
    output.value = slider.ariaValueText = String(Math.round(2 ** slider.valueAsNumber));
    sim.setAttribute("neighbours", output.value);
  });
}

/** Once a comparison has played out, says what this reader's own run measured. */
function judge(id: string, verdict: (first: Report, second: Report) => string): void {
  const { sim, output } = partsOf(id);
  const waiting = output.value;
  sim.addEventListener("glassbox-play", () => {
    output.value = waiting;
  });
  sim.addEventListener("glassbox-end", async () => {
    output.value = await Promise.all([sim.report(0), sim.report(1)]).then(
      (reports) => verdict(...reports),
      // The element shows its own failures.
      () => waiting,
    );
  });
}

connectSlider("kernel");

judge("pairing", ({ config, metrics }, other) => {
  const [spline, wendland] = [metrics, other.metrics].map(({ closestPair }) => closestPair.toFixed(2));
  return `With ${config.neighbours} neighbours, the closest two particles are ${spline} of a mean spacing apart under M4, and ${wendland} under C2.`;
});

judge("optimised", (wendland, optimised) => {
  const change = Math.round(100 * (Number(optimised.metrics.l1) / Number(wendland.metrics.l1) - 1));
  return `In your run, O64’s error is ${Math.abs(change)}% ${change < 0 ? "lower" : "higher"} than C2’s.`;
});

document.querySelector(".masthead .row")?.append(themeSwitch());
