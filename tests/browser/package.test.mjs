// The npm package, packed and installed outside the checkout.

import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { greshoIn, projectWith, run } from "../support/consumer.mjs";
import { ROOT, scratchFolder } from "../support/paths.mjs";
import { assertPlays, ELEMENT, expectedFingerprint, UNTIL } from "./harness/embedded.mjs";
import { html, openPage, serve } from "./harness/index.mjs";

const tool = (name) => join(ROOT, "node_modules/.bin", name);

const TYPED_USE = `import { createEngine, type Report } from "glassbox-sph";
const sim = await (await createEngine({ threads: "auto" })).create({ problem: "gresho", nx: 16 });
const report: Report = await sim.report();
const error: number = report.metrics.densityError;
const x: Float32Array = (await sim.particles()).x;
document.querySelector("glassbox-sim")?.play();
// @ts-expect-error: the types are real, not "any"
report.metrics.misspelt;
`;

test("the packed package", async (t) => {
  const folder = scratchFolder(t);
  run(ROOT, "npm", "pack", "--ignore-scripts", "--pack-destination", folder);
  const project = projectWith(t, join(folder, readdirSync(folder)[0]));

  await t.test("runs Gresho in Node", () => {
    assert.equal(greshoIn(project, UNTIL).fingerprint, expectedFingerprint());
  });

  await t.test("has a widget that Node can import", () => {
    const script = 'console.log(typeof (await import("glassbox-sph/widget")).default.render)';
    assert.equal(run(project, process.execPath, "--input-type=module", "--eval", script), "function\n");
  });

  await t.test("runs in an esbuild classic script, once it is given the files' URLs", async (t) => {
    writeFileSync(join(project, "classic.js"), 'export * from "glassbox-sph";');
    const options = ["--bundle", "--format=iife", "--global-name=glassbox", "--log-level=error"];
    const routes = {
      "bundle.js": run(project, tool("esbuild"), "classic.js", ...options),
      "page.html": html('<script src="bundle.js"></script>'),
    };
    const page = await openPage(t, `${(await serve(t, { isolated: true, routes })).url}page.html`);
    const start = (urls) =>
      page.evaluate(
        (urls) =>
          glassbox.createEngine({ threads: 2, ...urls }).then(
            ({ mode }) => mode.reason,
            ({ message }) => message,
          ),
        urls,
      );
    const urls = { workerUrl: "lib/worker.js", wasmUrl: "lib/engine.wasm" };
    assert.match(await start({}), /workerUrl is not set.*set workerUrl, wasmUrl and threadsWasmUrl/);
    assert.match(await start(urls), /^Threads could not start.*threadsWasmUrl is not set/);
    assert.equal(
      await start({ ...urls, threadsWasmUrl: "lib/engine-threads.wasm" }),
      "Running on 2 threads.",
    );
    await page.evaluate(
      (urls, element) => {
        Object.assign(glassbox.GlassboxSim.engineOptions, urls);
        document.querySelector("main").insertAdjacentHTML("beforeend", element);
      },
      urls,
      ELEMENT,
    );
    await assertPlays(page);
  });

  await t.test("is typed", () => {
    writeFileSync(join(project, "use.ts"), TYPED_USE);
    for (const module of ["nodenext", "preserve"]) {
      assert.equal(
        run(project, tool("tsc"), "--strict", "--noEmit", "--module", module, "--target", "es2022", "use.ts"),
        "",
      );
    }
  });

  writeFileSync(
    join(project, "index.html"),
    html(`<script type="module">import "glassbox-sph";</script>${ELEMENT}`),
  );
  run(project, tool("vite"), "build", "--base", "/course/");
  for (const isolated of [false, true]) {
    await t.test(`runs in a Vite bundle under a sub-path${isolated ? ", with threads" : ""}`, async (t) => {
      const site = await serve(t, { root: join(project, "dist"), base: "/course/", isolated });
      await assertPlays(await openPage(t, site.url));
      assert.equal(site.requests.filter((path) => path.endsWith(".wasm")).length, 1);
    });
  }
});
