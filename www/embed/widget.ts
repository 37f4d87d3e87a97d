// dist/lib/widget.js: an anywidget front-end module. Notebooks load it as text, so it carries the engine inside.

import { readFlag } from "../element/attribute-text.ts";
import { prefersReducedMotion } from "../player/visibility.ts";
import { setOptions } from "./options.ts";

export type { GlassboxSim } from "../element/index.ts";

// The bundler makes this a lazy, synchronous import, so Node and server-side renderers never meet the DOM.
if (globalThis.customElements) require("../element/index.ts");

/** The part of anywidget's model that is used. MyST's has no kernel behind it, and so never has a `report`. */
export interface WidgetModel {
  get(key: string): unknown;
  set(key: string, value: unknown): void;
  save_changes(): void;
  on(event: string, listener: () => void): void;
}

function render({ model, el }: { model: WidgetModel; el: HTMLElement }): () => void {
  const sim = document.createElement("glassbox-sim");
  const complaint = document.createElement("p");
  complaint.role = "alert";
  // JupyterLab would otherwise take the keys that are pressed in the controls for its own shortcuts.
  sim.dataset.lmSuppressShortcuts = "true";
  let applied: string[] = [];

  const follow = (): void => {
    const options = model.get("options") ?? {};
    try {
      setOptions(sim, options);
      const names = Object.keys(options).map((name) => name.toLowerCase());
      for (const name of applied) if (!names.includes(name)) sim.removeAttribute(name);
      applied = names;
      complaint.remove();
    } catch (error) {
      complaint.textContent = (error as Error).message;
      el.prepend(complaint);
    }
  };

  let latest = 0;
  const send = (report: object): void => {
    model.set("report", report);
    model.save_changes();
  };

  /** The model's report is of the state on screen while that is still, and otherwise empty. */
  const renewReport = async (outdated: boolean): Promise<void> => {
    const [request, standing] = [++latest, model.get("report")];
    if (standing === undefined) return;
    const moving = sim.playing || complaint.isConnected;
    if ((moving || outdated) && Object.keys(standing ?? {}).length > 0) send({});
    if (moving) return;
    // The element shows its own failures.
    const report = await sim.report().catch(() => undefined);
    if (report && request === latest && !sim.playing) send(report);
  };

  follow();
  model.on("change:options", () => {
    const until = sim.getAttribute("until");
    follow();
    // A run that had ended would wait for Play, and Python would never get the report that it asked for.
    if (sim.getAttribute("until") !== until && !readFlag(sim, "paused") && !prefersReducedMotion())
      sim.report().then(
        () => sim.play(),
        () => {},
      );
    void renewReport(true);
  });
  for (const event of ["play", "pause", "frame"])
    sim.addEventListener(`glassbox-${event}`, () => renewReport(false));
  el.append(sim);
  return () => sim.remove();
}

export default { render };
