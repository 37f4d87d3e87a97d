import { h } from "../../ui/index.ts";

/** A line of text that is submitted when it is left changed, and by Enter even when it is unchanged. */
export function textInput(
  name: string,
  placeholder: string,
  onSubmit: (text: string) => void,
): HTMLInputElement {
  const input = h("input", { type: "text", name, placeholder, autocomplete: "off", spellcheck: "false" });
  /** The browser follows Enter with a change event of its own. */
  let entered: string | undefined;
  input.addEventListener("keydown", ({ key }) => {
    if (key !== "Enter") return;
    entered = input.value;
    onSubmit(entered);
  });
  input.addEventListener("change", () => {
    if (input.value !== entered) onSubmit(input.value);
    entered = undefined;
  });
  return input;
}
