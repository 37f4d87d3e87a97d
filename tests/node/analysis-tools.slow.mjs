// swiftsimio, yt and pynbody load our HDF5. They take a quarter of a minute to import.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { COMMAND, PYTHON, ROOT, scratchFolder } from "../support/paths.mjs";

const RUNS = {
  cube: { keys: ["--box", "2"], box: [2, 2, 2] },
  brick: { keys: ["--box", "2,1,3", "--kernel", "M4"], box: [2, 1, 3] },
};

function column(csv, name) {
  const [header, ...rows] = csv.trim().split("\n");
  const place = header.split(",").indexOf(name);
  return rows.map((row) => Number(row.split(",")[place]));
}

function assertClose(found, wanted, what) {
  assert.equal(found.length, wanted.length, what);
  for (const [at, value] of wanted.entries()) assert.ok(Math.abs(found[at] / value - 1) < 1e-6, what);
}

test("each tool finds the box, the kernels' radii, the masses and the time", (t) => {
  const cwd = scratchFolder(t);
  for (const [name, { keys }] of Object.entries(RUNS)) {
    const flow = ["run", "formula", "--particles", "600", "--density", "2+sin(pi*x)", "--until", "0.125"];
    execFileSync(COMMAND, [...flow, ...keys, "--out", `${name}.hdf5`, "--out", `${name}.csv`], {
      cwd,
      stdio: "pipe",
    });
  }
  const files = Object.keys(RUNS).map((name) => `${name}.hdf5`);
  const printed = execFileSync(PYTHON, [join(ROOT, "tests/node/analysis_tools.py"), ...files], {
    cwd,
    encoding: "utf8",
  });
  const loaded = JSON.parse(printed.trim().split("\n").at(-1));
  for (const [at, [name, { box }]] of Object.entries(RUNS).entries()) {
    const csv = readFileSync(join(cwd, `${name}.csv`), "utf8");
    const wanted = { box, radius: column(csv, "h").map((h) => 2 * h), mass: column(csv, "m"), time: [0.125] };
    for (const tool of ["swiftsimio", "yt", "pynbody"])
      for (const [quantity, values] of Object.entries(wanted))
        assertClose([loaded[at][tool][quantity]].flat(), values, `${quantity} of the ${name} in ${tool}`);
  }
});
