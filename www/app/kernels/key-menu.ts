import { keyNamed } from "../../player/catalogue.ts";
import { choiceOptions } from "../../player/key-control.ts";
import { h } from "../../ui/index.ts";

/** A menu of the engine's choices for a config key, or of `only` some. Those that are not the paper's are marked. */
export function keyMenu(
  name: string,
  onChange: (choice: string) => void,
  only?: string[],
): HTMLSelectElement {
  const key = keyNamed(name);
  const menu = h(
    "select",
    { onchange: () => onChange(menu.value) },
    ...(key ? choiceOptions(key, only) : []),
  );
  return menu;
}
