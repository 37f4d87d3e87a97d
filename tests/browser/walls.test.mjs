// Walls, open space, water and outside forces, on the page and in the element.

import assert from "node:assert/strict";
import { test } from "node:test";
import { asAttributes } from "../support/runs.mjs";
import { html, openPage, serve } from "./harness/index.mjs";
import {
  finalFingerprints,
  linkOf,
  openRun,
  press,
  seenIn,
  still,
  typeInto,
  valueIn,
  waitForLink,
  waitForText,
} from "./run-view.mjs";

const plotsOf = (page) => page.$$eval("[data-plot]", (all) => all.map(({ dataset }) => dataset.plot));

test("a typed flow keeps its pressure, sound and walls through changes of eos, method and dimensions", async (t) => {
  const flow = "problem=formula&dimensions=2&nx=12&start=lattice&pressure=2&until=0&v=1";
  const page = await openRun(t, flow, { prepare: still });
  await page.waitForSelector("[name=eos]");
  await page.select("[name=eos]", "isothermal");
  await typeInto(page, "sound", "3");
  await waitForLink(page, { eos: "isothermal", sound: "3", pressure: null });
  await page.select("[name=eos]", "ideal");
  await waitForLink(page, { eos: "ideal", sound: null, pressure: "2" });
  await page.select("[name=eos]", "isothermal");
  await waitForLink(page, { sound: "3" });

  await page.select("[name=boundary]", "periodic,wall");
  await typeInto(page, "exact", "vx = 0");
  await waitForText(page, ".readout", "error");
  await page.waitForSelector("[data-plot=exact]");
  assert.ok(!(await plotsOf(page)).includes("conservation"), "neither energy nor momentum is conserved");

  await page.select("[name=method]", "sph");
  await waitForLink(page, { method: "sph", smoothing: "density" });
  await press(page, "3D, as in the paper");
  await waitForLink(page, { dimensions: "3", boundary: "periodic,wall,periodic" });
  await press(page, "2D");
  await waitForLink(page, { dimensions: "2", boundary: "periodic,wall" });
  assert.equal(await valueIn(page, "boundary"), "periodic,wall");
  assert.equal(await page.$("[role=alert]:not([hidden])"), null);
});

test("an example that is chosen in 2D gains its pull along z in 3D", async (t) => {
  const page = await openRun(t, "problem=formula&dimensions=2&nx=16&start=random&v=1", { prepare: still });
  await page.waitForSelector("[name=example]");
  const star = "A spinning star in open space";
  await page.select("[name=example]", star);
  await waitForLink(page, { eos: "polytropic", boundary: "open", until: "3" });
  await press(page, "3D, as in the paper");
  await waitForLink(page, { az: "-4*z" });
  await page.waitForSelector("[name=az]");
  assert.equal(await valueIn(page, "example"), star);
  await page.select("[name=example]", "Four whirls");
  await waitForLink(page, { eos: "ideal", boundary: "periodic", az: "0", until: "1" });
});

test("water has its walls, its probe knows of them, and it is stirred well under its sound speed", async (t) => {
  const page = await openRun(t, "problem=dambreak&dimensions=2&nx=8&until=0&v=1", { prepare: still });
  await finalFingerprints(page);
  const picture = await page.$eval(".viewport canvas", ({ ariaLabel }) => ariaLabel);
  assert.match(picture, /with walls left and right, with walls below and above/);
  assert.deepEqual(await plotsOf(page), ["growth", "kinetic", "pressure"]);

  const { x, y, width, height } = await (await page.$(".touch-pad")).boundingBox();
  await page.mouse.click(x + 2, y + 0.8 * height);
  await waitForText(page, ".probe", "mirror images");
  await page.mouse.down();
  await page.mouse.move(x + 0.2 * width, y + 0.8 * height);
  await page.mouse.up();
  await page.waitForFunction(() => location.hash.includes("pushes="));
  const [[, , , kick]] = JSON.parse(linkOf(page).pushes);
  assert.ok(kick > 1 && kick < 0.2 * 14, `a kick of ${kick}`);
  assert.match(await seenIn(page, ".hint"), /stir the water/);
});

test("the element shows each further problem and key with its main plot", async (t) => {
  const head = '<script type="module" src="lib/glassbox.js"></script>';
  const server = await serve(t, { routes: { "host.html": html("<div></div>", head) } });
  const page = await openPage(t, `${server.url}host.html`);
  const cases = [
    [{ problem: "square", nx: 12, method: "sph", conductivity: 1, selfweight: 1 }, "growth"],
    [{ problem: "wave", nx: 12, kernel: "Gaussian", viscosity: "switch", alphamin: 0.1 }, "velocity"],
    [{ problem: "rt", nx: 16 }, "growth"],
    [{ problem: "toystar", nx: 6, mode: "quadrupole", drag: 1 }, "density"],
    [{ problem: "dambreak", nx: 6 }, "growth"],
    [
      {
        problem: "formula",
        nx: 10,
        boundary: "wall",
        ay: -1,
        exact: "vy = -t",
        compare: "eos=water",
        pressure: 2,
      },
      "exact",
    ],
  ];
  for (const [config, plot] of cases) {
    const shown = await page.evaluate(async (attributes) => {
      await customElements.whenDefined("glassbox-sim");
      document.querySelector("div").innerHTML =
        `<glassbox-sim dimensions="2" paused ${attributes}></glassbox-sim>`;
      const sim = document.querySelector("glassbox-sim");
      await sim.seek(0.01);
      return [...sim.shadowRoot.querySelectorAll("[data-plot]")].map(({ dataset }) => dataset.plot);
    }, asAttributes(config));
    assert.deepEqual(shown, [plot], config.problem);
  }
});
