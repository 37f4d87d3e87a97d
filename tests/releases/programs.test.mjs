// Programs written against a release still work: JavaScript, its types, and the command.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import * as library from "../../dist/lib/glassbox.js";
import { COMMAND, DIST, ROOT, scratchFolder } from "../support/paths.mjs";
import { apiFacts } from "./programs/api.mjs";
import { commandFacts } from "./programs/command.mjs";
import { lost } from "./programs/facts.mjs";
import { RELEASES } from "./sets.mjs";

test("the JavaScript API has all that it had", async () => {
  const now = await apiFacts(library);
  for (const { version, facts } of RELEASES) assert.deepEqual(lost(facts("api"), now), [], version);
});

test("the command takes every flag that it took, and gives all that it gave", (t) => {
  const now = commandFacts(COMMAND, scratchFolder(t));
  for (const { version, facts } of RELEASES) assert.deepEqual(lost(facts("command"), now), [], version);
});

test("the package's types fit those of each release", () => {
  assert.ok(existsSync(join(DIST, "lib/types")), "there are no types: run ./build.sh bundle --types");
  const programs = [
    ...RELEASES.map(({ path }) => path("types/program.ts")),
    "tests/releases/programs/page-types.ts",
  ];
  const options = "--ignoreConfig --strict --noEmit --module nodenext --target es2022".split(" ");
  const tsc = spawnSync(join(ROOT, "node_modules/.bin/tsc"), [...options, ...programs], {
    cwd: ROOT,
    encoding: "utf8",
  });
  assert.equal(tsc.status, 0, tsc.stdout + tsc.stderr);
});
