// A user's project, outside the checkout.

import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./paths.mjs";
import { TINY } from "./runs.mjs";

export const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: "pipe" });

/** A new project with the package installed from `source`. */
export function projectWith(t, source) {
  const project = scratchFolder(t);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  run(project, "npm", "install", "--no-audit", "--no-fund", source);
  return project;
}

/** Runs Gresho there. The script does not dispose of its engine, and must end all the same. */
export function greshoIn(project, until) {
  const script = `import { createEngine } from "glassbox-sph";
    const sim = await (await createEngine()).create(${JSON.stringify(TINY)});
    await sim.runUntil(${until});
    console.log(JSON.stringify(await sim.report()));`;
  return JSON.parse(run(project, process.execPath, "--input-type=module", "--eval", script));
}
