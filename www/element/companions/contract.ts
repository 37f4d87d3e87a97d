// What passes between a companion element and its view, which is bundled apart and so shares no module's state.

import type { Engine, inspectKernel, reviewSweep, sweep } from "../../api/index.ts";

export interface Services {
  /** The page's whole engine. Any attribute that a site added to the iframe's address is gone by then. */
  engine(options: readonly string[]): Promise<Engine>;
  inspectKernel: typeof inspectKernel;
  sweep: typeof sweep;
  reviewSweep: typeof reviewSweep;
  /** Shows an error in the element and announces it. */
  complain(title: string, error: unknown): void;
  /** Aborts when the element leaves the page. */
  signal: AbortSignal;
}

export interface View {
  readonly element: HTMLElement;
  readonly css: string;
  /** Follows the attributes. If they are refused this rejects, and the view stays as it was. */
  update(): Promise<void>;
  setSeen?(seen: boolean): void;
}

export type ViewClass<V extends View> = new (host: HTMLElement, services: Services) => V;
