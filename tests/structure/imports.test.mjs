// Imports run one way: no file leads back to itself, and no module reaches into a later layer.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/paths.mjs";
import { rustImports } from "./rust-imports.mjs";

function sourcesIn(folder, ending) {
  const files = readdirSync(join(ROOT, folder), { recursive: true }).filter((file) => file.endsWith(ending));
  return Object.fromEntries(
    files.map((file) => [join(folder, file), readFileSync(join(ROOT, folder, file), "utf8")]),
  );
}

/** Imports of types, and lazy ones, count too. */
function scriptImports(sources) {
  const named = (text) => [...text.matchAll(/\b(?:from |import |import\(|require\()"(\.[^"]+\.ts)"/g)];
  const importsOf = ([file, text]) => [file, named(text).map(([, path]) => join(dirname(file), path))];
  return new Map(Object.entries(sources).map(importsOf));
}

function cycles(imports) {
  const [found, seen] = [[], new Set()];
  const visit = (file, trail) => {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of imports.get(file) ?? []) visit(next, [...trail, file]);
  };
  for (const file of imports.keys()) visit(file, []);
  return found;
}

/** A layer is a paragraph of the file `list`, which declares the modules in its folder. */
function importsFromLater(sources, list = "src/lib.rs") {
  const [layers, folder] = [sources[list].split("\n\n"), `${dirname(list)}/`];
  const moduleOf = (file) => file.startsWith(folder) && file.slice(folder.length).split(/[/.]/)[0];
  const layerOf = (file) => layers.findIndex((layer) => layer.includes(`mod ${moduleOf(file)};`));
  return [...rustImports(sources)]
    .filter(([file]) => layerOf(file) >= 0)
    .flatMap(([file, all]) =>
      all.filter((other) => layerOf(other) > layerOf(file)).map((other) => `${file} → ${other}`),
    );
}

test("no Rust files import each other in a circle", () => {
  assert.deepEqual(cycles(rustImports(sourcesIn("src", ".rs"))), []);
});

test("no Rust module imports from a later layer", () => {
  for (const list of ["src/lib.rs", "src/engine/mod.rs"])
    assert.deepEqual(importsFromLater(sourcesIn("src", ".rs"), list), []);
});

test("no TypeScript files import each other in a circle", () => {
  assert.deepEqual(cycles(scriptImports(sourcesIn("www", ".ts"))), []);
});

test("these checks see a planted fault", () => {
  const crate = {
    "src/lib.rs": "pub mod low;\n\npub mod high;\n",
    "src/low.rs": "// crate::high::Two\nfn one() { crate::high::Other::new(); }",
    "src/high/mod.rs": "mod one;\nmod two;\npub use one::One as Other;\npub use two::Two;",
    "src/high/one.rs": "use crate::{high::{self, Two}};\npub struct One;",
    "src/high/two.rs": "use super::one;\npub struct Two;",
  };
  assert.deepEqual(cycles(rustImports(crate)), ["src/high/one.rs → src/high/two.rs → src/high/one.rs"]);
  assert.deepEqual(importsFromLater(crate), ["src/low.rs → src/high/one.rs"]);
  const page = { "www/a.ts": 'import type { B } from "./b/b.ts";', "www/b/b.ts": 'await import("../a.ts");' };
  assert.deepEqual(cycles(scriptImports(page)), ["www/a.ts → www/b/b.ts → www/a.ts"]);
});
