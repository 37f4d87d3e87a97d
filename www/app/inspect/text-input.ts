import { h } from "../../ui/index.ts";

export function textInput(
  name: string,
  placeholder: string,
  onChange: (text: string) => void,
): HTMLInputElement {
  const input = h("input", { type: "text", name, placeholder, autocomplete: "off", spellcheck: "false" });
  input.addEventListener("change", () => onChange(input.value));
  return input;
}
