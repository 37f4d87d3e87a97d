// Kernels and searches as JSON files.

import { readText } from "../../api/files.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { button, download, fileName, h } from "../../ui/index.ts";

const LARGEST_FILE = 4 << 20;

/** The engine judges what the object holds. */
export function parseObject(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Error("It is not valid JSON, or it was cut short.");
  }
  if (!(value instanceof Object)) throw new Error("It holds no JSON object.");
  return value as Record<string, unknown>;
}

export async function readObject(file: File): Promise<Record<string, unknown>> {
  if (file.size > LARGEST_FILE) throw new Error("It is over 4 MB, far too large for a kernel or a search.");
  return parseObject(await readText(await sharedEngine(), file));
}

export function saveJson(name: string, value: object, extension = "json"): void {
  download(fileName(name, extension), `${JSON.stringify(value, null, 2)}\n`, "application/json");
}

/** A button that asks for a JSON file, and the hidden input that does the asking. */
export function openButton(label: string, onFile: (file: File) => void): HTMLElement[] {
  const input = h("input", { type: "file", accept: ".json,application/json", hidden: true });
  input.addEventListener("change", () => {
    const file = input.files?.[0];
    input.value = "";
    if (file) onFile(file);
  });
  return [button(label, () => input.click(), { icon: "upload" }), input];
}
