import { button, h } from "../../ui/index.ts";

/** A place to drop or choose files. */
export function dropzone(prompt: string, action: string, onFiles: (files: File[]) => void): HTMLElement {
  const input = h("input", { type: "file", multiple: true, hidden: true });
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    // Otherwise, choosing the same file again after correcting it would do nothing.
    input.value = "";
    if (files.length > 0) onFiles(files);
  });
  const choose = button(action, () => input.click(), { icon: "upload" });
  return h("div", { class: "dropzone" }, h("p", { class: "small" }, prompt), choose, input);
}

/**
 * Accepts files dropped anywhere on the page. Otherwise a drop just outside the zone would make the browser leave the
 * page.
 */
export function acceptDrops(signal: AbortSignal, onFiles: (files: File[]) => void): void {
  const highlight = (on: boolean): void => {
    for (const zone of document.querySelectorAll(".dropzone")) zone.classList.toggle("active", on);
  };
  const withFiles = (act: (transfer: DataTransfer) => void) => (event: DragEvent) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(event.type === "dragover");
    act(event.dataTransfer);
  };
  const offer = withFiles((transfer) => {
    transfer.dropEffect = "copy";
  });
  const take = withFiles((transfer) => transfer.files.length > 0 && onFiles([...transfer.files]));
  document.addEventListener("dragover", offer, { signal });
  document.addEventListener("dragleave", () => highlight(false), { signal });
  document.addEventListener("drop", take, { signal });
}
