import { h } from "./dom.ts";

/** How long a browser is given to start reading a download before its URL is withdrawn. */
const DOWNLOAD_GRACE_MS = 30_000;

export function download(name: string, content: BlobPart, type = "application/octet-stream"): void {
  const href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content], { type }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}

/** A file name that is safe on every system, from any words. */
export function fileName(words: string, extension: string): string {
  const parts = words.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ["glassbox"];
  return `${parts.join("-").slice(0, 80)}.${extension}`;
}

export function canvasToPng(canvas: HTMLCanvasElement): Promise<Blob> {
  return new Promise((resolve, reject) => {
    canvas.toBlob((blob) =>
      blob ? resolve(blob) : reject(new Error("The browser could not make the picture.")),
    );
  });
}

/** Copies text, and says whether the browser allowed it. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}
