import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const DIST = join(ROOT, "dist");
/** The native command, as `cargo test` and `cargo build` leave it. */
export const COMMAND = join(process.env.CARGO_TARGET_DIR ?? join(ROOT, "target"), "debug", "glassbox");
/** A Python with the packages of tests/requirements.txt. */
export const PYTHON = process.env.GLASSBOX_PYTHON ?? "python3";

/** A new folder outside the checkout, removed when the test ends. */
export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), "glassbox-"));
  t.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
