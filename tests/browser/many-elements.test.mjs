// A page's elements share one engine, and give back what they take.

import assert from "node:assert/strict";
import { test } from "node:test";
import { asAttributes, TINY } from "../support/runs.mjs";
import { ELEMENT } from "./harness/embedded.mjs";
import { html, openLibrary, openPage, serve, until } from "./harness/index.mjs";
import { withWorkersWatched } from "./harness/workers.mjs";

test("of twenty elements only the one on screen works, on one engine", async (t) => {
  const section = `<section style="height: 2000px"><glassbox-sim ${asAttributes(TINY)} loop></glassbox-sim></section>`;
  const body = `<script type="module" src="lib/glassbox.js"></script>${section.repeat(20)}`;
  const site = await serve(t, { isolated: true, routes: { "page.html": html(body) } });
  const page = await openPage(t, `${site.url}page.html`, { prepare: withWorkersWatched });

  /** Scrolls to an element and lets it draw. Gives the simulations that were worked on over its last frames. */
  const visit = async (index) => {
    const sim = document.querySelectorAll("glassbox-sim")[index];
    const frames = async (count) => {
      for (let seen = 0; seen < count; seen++) {
        await new Promise((resolve) => sim.addEventListener("glassbox-frame", resolve, { once: true }));
      }
    };
    sim.scrollIntoView();
    await frames(5);
    callsSent.length = 0;
    await frames(3);
    return [...new Set(callsSent.map(({ args }) => args[0]))];
  };
  assert.deepEqual(await page.evaluate(visit, 0), [0]);
  assert.equal(
    await page.$$eval("glassbox-sim", (sims) => sims.filter((sim) => sim.configs.length > 0).length),
    1,
  );
  const workersForOne = await page.evaluate(() => workersStarted);
  for (let index = 1; index < 20; index++) assert.deepEqual(await page.evaluate(visit, index), [index]);
  assert.equal(await page.evaluate(() => workersStarted), workersForOne);
});

test("adding and removing an element 100 times leaks no worker and no memory", async (t) => {
  const page = await openLibrary(t, await serve(t, { isolated: true }), { prepare: withWorkersWatched });
  const devtools = await page.createCDPSession();
  const churn = async (markup, rounds) => {
    const holder = document.querySelector("main");
    for (let round = 0; round < rounds; round++) {
      holder.insertAdjacentHTML("beforeend", markup);
      const sim = holder.lastElementChild;
      window.removed = [...(window.removed ?? []), new WeakRef(sim)];
      // Every other one is removed while it is still loading.
      const loading = sim.runUntil(0.01);
      if (round % 2) await loading;
      else loading.catch(() => {});
      sim.remove();
    }
    await new Promise(requestAnimationFrame);
    return askEngine("memoryBytes");
  };
  const warm = await page.evaluate(churn, ELEMENT, 10);
  const workersForOne = await page.evaluate(() => workersStarted);
  const churned = await page.evaluate(churn, ELEMENT, 100);
  // One of these simulations holds about half a megabyte, so a leak would show as tens. The engine's margin
  // of two and a half may move once.
  assert.ok(churned - warm < 5e6, `the engine's memory grew from ${warm} to ${churned} bytes`);
  assert.equal(await page.evaluate(() => workersStarted), workersForOne);

  await until(() => page.workers().length === 0);
  await until(async () => {
    await devtools.send("HeapProfiler.collectGarbage");
    return page.evaluate(() => removed.every((reference) => !reference.deref()));
  });
});
