import "../../player/player.css";
import "./gallery.css";
import "./run.css";
import type { ViewContext } from "../context.ts";
import { RunView } from "./run-view.ts";

export function mount(root: HTMLElement, { params, signal }: ViewContext): Promise<void> {
  const view = new RunView(root, signal);
  return params.size > 0 ? view.openLink(params) : view.openDefaults({ outside: true });
}
