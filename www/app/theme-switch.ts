import { button } from "../ui/index.ts";

const KEY = "glassbox.theme";

/** Storage throws where it is blocked; the choice then lasts for this visit only. */
function withStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** A button that swaps light and dark. Returning to the system's own scheme follows the system again. */
export function themeSwitch(): HTMLElement {
  const { style } = document.documentElement;
  style.colorScheme = withStorage((storage) => storage.getItem(KEY)) ?? "";
  const swap = (): void => {
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const next = (style.colorScheme || system) === "dark" ? "light" : "dark";
    style.colorScheme = next === system ? "" : next;
    withStorage((storage) => storage.setItem(KEY, style.colorScheme));
  };
  return button("Switch between light and dark", swap, { kind: "quiet", icon: "theme", iconOnly: true });
}
