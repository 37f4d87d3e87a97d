// The wheel, installed in a fresh environment outside the checkout.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { COMMAND, DIST, ROOT } from "../support/paths.mjs";
import { nativeReport, TINY } from "../support/runs.mjs";
import { builtWheel, environmentWith } from "./environment.mjs";

test("the wheel", async (t) => {
  const wheel = builtWheel(t);
  assert.match(wheel, /glassbox_sph-[\d.]+-cp310-abi3-/);
  const programs = environmentWith(t, "--only-binary=:all:", wheel);
  // Neither Rust nor Node is within reach.
  const env = { PATH: programs, GLASSBOX_COMMAND: COMMAND };
  const python = (...args) =>
    spawnSync(join(programs, "python"), args, { cwd: programs, env, encoding: "utf8", maxBuffer: 2 ** 26 });

  await t.test("passes test_package.py", () => {
    const { status, stderr } = python(join(ROOT, "tests/python/test_package.py"));
    assert.equal(status, 0, stderr);
  });

  await t.test("installs the command", () => {
    const { fingerprint } = nativeReport(TINY, 0.1, join(programs, "glassbox"));
    assert.equal(fingerprint, nativeReport(TINY, 0.1).fingerprint);
  });

  await t.test("sends a notebook the widget that the browser tests check", () => {
    const script = "import glassbox, json; print(json.dumps(glassbox.Sim().get_state()['_esm']))";
    assert.ok(JSON.parse(python("-c", script).stdout) === readFileSync(join(DIST, "lib/widget.js"), "utf8"));
  });
});
