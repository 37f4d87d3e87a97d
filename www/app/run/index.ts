import { viewHead } from "../../ui/index.ts";

export function mount(root: HTMLElement): void {
  root.append(viewHead("Run"));
}
