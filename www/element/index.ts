import type { ErrorDetail, RunsDetail } from "./attribute-adapter.ts";
import { GlassboxKernels, GlassboxQuestion, GlassboxSweep } from "./companion-elements.ts";
import { GlassboxSim } from "./glassbox-sim.ts";

export { type ErrorDetail, GlassboxSim, type GlassboxSweep, type RunsDetail };

type RunEvents = Record<
  `glassbox-${"ready" | "frame" | "play" | "pause" | "end" | "change"}`,
  CustomEvent<RunsDetail>
>;

declare global {
  interface HTMLElementTagNameMap {
    "glassbox-sim": GlassboxSim;
    "glassbox-sweep": GlassboxSweep;
  }
  interface GlobalEventHandlersEventMap extends RunEvents {
    "glassbox-error": CustomEvent<ErrorDetail>;
  }
}

const ELEMENTS = {
  "glassbox-sim": GlassboxSim,
  "glassbox-kernels": GlassboxKernels,
  "glassbox-sweep": GlassboxSweep,
  "glassbox-question": GlassboxQuestion,
};

// A page may load the script twice.
for (const [tag, element] of Object.entries(ELEMENTS))
  if (!customElements.get(tag)) customElements.define(tag, element);
