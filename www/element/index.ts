import type { ErrorDetail, RunsDetail } from "./attribute-adapter.ts";
import { GlassboxSim } from "./glassbox-sim.ts";

export { type ErrorDetail, GlassboxSim, type RunsDetail };

type RunEvents = Record<
  `glassbox-${"ready" | "frame" | "play" | "pause" | "end" | "change"}`,
  CustomEvent<RunsDetail>
>;

declare global {
  interface HTMLElementTagNameMap {
    "glassbox-sim": GlassboxSim;
  }
  interface GlobalEventHandlersEventMap extends RunEvents {
    "glassbox-error": CustomEvent<ErrorDetail>;
  }
}

// A page may load the script twice.
if (!customElements.get("glassbox-sim")) {
  customElements.define("glassbox-sim", GlassboxSim);
}
