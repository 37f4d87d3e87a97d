// Installs from a git URL, each of which builds the last commit from nothing.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { environmentWith } from "../python/environment.mjs";
import { greshoIn, projectWith, run } from "../support/consumer.mjs";
import { COMMAND, ROOT, scratchFolder } from "../support/paths.mjs";
import { nativeReport, TINY } from "../support/runs.mjs";

function gitUrl(t) {
  const folder = scratchFolder(t);
  run(folder, "git", "clone", "--quiet", ROOT, "repository");
  return pathToFileURL(join(folder, "repository")).href;
}

test("the npm package and the command, installed from a git URL, give the same Gresho run", (t) => {
  const [folder, url] = [scratchFolder(t), gitUrl(t)];
  run(folder, "cargo", "install", "--quiet", "--git", url, "--root", folder);
  const native = nativeReport(TINY, 0.1, join(folder, "bin/glassbox"));
  const packaged = greshoIn(projectWith(t, `git+${url}`), 0.1);
  assert.ok(native.metrics.l1 > 0);
  assert.equal(packaged.fingerprint, native.fingerprint);
});

test("the Python package, installed from a git URL, passes its tests", (t) => {
  const programs = environmentWith(t, `git+${gitUrl(t)}`);
  const options = { cwd: programs, env: { GLASSBOX_COMMAND: COMMAND }, encoding: "utf8" };
  const { status, stderr } = spawnSync("./python", [join(ROOT, "tests/python/test_package.py")], options);
  assert.equal(status, 0, stderr);
});
