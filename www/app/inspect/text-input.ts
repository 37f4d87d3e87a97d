import { h } from "../../ui/index.ts";

/** A text field that is submitted when it loses the focus after a change, or by Enter even with no change. */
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
