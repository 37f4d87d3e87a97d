// A user's Python, outside the checkout.

import { readdirSync } from "node:fs";
import { join } from "node:path";
import { run } from "../support/consumer.mjs";
import { PYTHON, ROOT, scratchFolder } from "../support/paths.mjs";

/** The path of a wheel of the checkout as it stands. */
export function builtWheel(t) {
  const folder = scratchFolder(t);
  run(ROOT, "./build.sh", "wheel", folder);
  return join(folder, readdirSync(folder)[0]);
}

/** A new virtual environment with these packages. Gives its folder of programs. */
export function environmentWith(t, ...packages) {
  const folder = scratchFolder(t);
  run(folder, PYTHON, "-m", "venv", "--without-pip", ".");
  run(folder, PYTHON, "-m", "pip", "--python", "bin/python", "install", "--no-compile", ...packages);
  return join(folder, "bin");
}
