import { button } from "../ui/index.ts";
import { withStorage } from "./storage.ts";

const KEY = "glassbox.theme";

/** A button that swaps light and dark. Returning to the system's own scheme follows the system again. */
export function themeSwitch(): HTMLElement {
  const { style } = document.documentElement;
  style.colorScheme = withStorage(() => localStorage.getItem(KEY)) ?? "";
  const swap = (): void => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const next = (style.colorScheme || system) === "dark" ? "light" : "dark";
    style.colorScheme = next === system ? "" : next;
    withStorage(() => localStorage.setItem(KEY, style.colorScheme));
  };
  return button("Switch between light and dark", swap, { kind: "quiet", icon: "theme", iconOnly: true });
}
