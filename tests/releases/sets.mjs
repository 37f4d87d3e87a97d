// The sets of files and facts that releases have left here.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/paths.mjs";

const FOLDER = join(ROOT, "tests/releases");

export const { version: TODAY } = JSON.parse(readFileSync(join(ROOT, "package.json")));

export const RELEASES = readdirSync(FOLDER)
  .filter((name) => /^\d/.test(name))
  .map((version) => {
    const path = (name) => join(FOLDER, version, name);
    const bytes = (name) => readFileSync(path(`stored/${name}`));
    return {
      version,
      path,
      bytes,
      json: (name) => JSON.parse(bytes(name)),
      facts: (name) => JSON.parse(readFileSync(path(`facts/${name}.json`))),
    };
  });
assert.ok(RELEASES.length > 0, `there is no release in ${FOLDER}`);

/**
 * Fails unless all that `then` holds is in `now`, which may have further keys. Numbers may differ by `tolerance`
 * times their size.
 */
export function assertHolds(now, then, tolerance = 0, path = "") {
  if (typeof then === "number")
    return assert.ok(
      Math.abs(now - then) <= tolerance * Math.abs(then),
      `${path} is ${now}, and was ${then}`,
    );
  if (!(then instanceof Object && now instanceof Object))
    return assert.equal(now, then, `${path} is ${now}, and was ${then}`);
  if (Array.isArray(then)) assert.equal(now.length, then.length, `the length of ${path}`);
  for (const key of Object.keys(then)) assertHolds(now[key], then[key], tolerance, `${path}.${key}`);
}
