// dist/lib/widget.js: an anywidget front-end module. Notebooks load it as text, so it carries the engine inside.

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

  const sendReport = async (): Promise<void> => {
    if (model.get("report") === undefined) return;
    // The element shows its own failures.
    const report = await sim.report().catch(() => undefined);
    if (!report) return;
    model.set("report", report);
    model.save_changes();
  };

  follow();
  model.on("change:options", follow);
  sim.addEventListener("glassbox-pause", sendReport);
  el.append(sim);
  return () => sim.remove();
}

export default { render };
