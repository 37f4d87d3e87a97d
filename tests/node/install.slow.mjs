// Installs from a git URL, each of which builds the last commit from nothing.

import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { greshoIn, projectWith, run } from "../support/consumer.mjs";
import { ROOT, scratchFolder } from "../support/paths.mjs";
import { nativeReport, TINY } from "../support/runs.mjs";

test("the package and the command, installed from a git URL, give the same Gresho run", (t) => {
  const folder = scratchFolder(t);
  run(folder, "git", "clone", "--quiet", ROOT, "repository");
  const url = pathToFileURL(join(folder, "repository")).href;

  run(folder, "cargo", "install", "--quiet", "--git", url, "--root", folder);
  const native = nativeReport(TINY, 0.1, join(folder, "bin/glassbox"));
  const packaged = greshoIn(projectWith(t, `git+${url}`), 0.1);
  assert.ok(native.metrics.l1 > 0);
  assert.equal(packaged.fingerprint, native.fingerprint);
});
