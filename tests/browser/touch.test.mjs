// Dragging time, probing, stirring, zooming and typing a flow: by mouse, finger and keyboard.

import assert from "node:assert/strict";
import { test } from "node:test";
import { asAttributes, nativeReport } from "../support/runs.mjs";
import { assertAccessible, html, openPage, serve, VIEW_BROWSERS } from "./harness/index.mjs";
import { withCores, withWorkersWatched } from "./harness/workers.mjs";
import {
  click,
  finalFingerprints,
  frames,
  linkOf,
  openRun,
  press,
  textOf,
  typeInto,
  waitForPicture,
  waitForText,
  waitForTimePast,
} from "./run-view.mjs";

const FLAT = { problem: "gresho", dimensions: 2, nx: 16, neighbours: 20, kernel: "C2", start: "lattice" };
const PAIR = `${new URLSearchParams(FLAT)}&vs.kernel=O64&until=0.2&v=1`;
const PHONE = { width: 390, height: 844, hasTouch: true, isMobile: true };

const nativePair = (time, keys) =>
  ["C2", "O64"].map((kernel) => nativeReport({ ...FLAT, ...keys, kernel }, time).fingerprint);

/** Gives the place on the screen of a point of the first picture's unit box. */
async function placesIn(page, pad = ".touch-pad") {
  const { x, y, width, height } = await (await page.$(pad)).boundingBox();
  return (across, up) => [x + (0.5 + across) * width, y + (0.5 - up) * height];
}

async function drag(page, from, to) {
  await page.mouse.move(...from);
  await page.mouse.down();
  await page.mouse.move(...to, { steps: 3 });
  await page.mouse.up();
}

async function openElement(t, attributes, { around = "", ...options } = {}) {
  const body = `<script type="module" src="lib/glassbox.js"></script>
    <div ${around}><glassbox-sim id="sim" ${asAttributes(FLAT)} paused ${attributes}></glassbox-sim></div>`;
  const site = await serve(t, { routes: { "page.html": html(body) } });
  const page = await openPage(t, `${site.url}page.html`, options);
  await page.waitForSelector("glassbox-sim:defined");
  await page.evaluate(() => {
    window.inside = (selector) => sim.shadowRoot.querySelector(selector);
    return sim.seek(0);
  });
  return {
    page,
    site,
    until: (condition, ...args) => page.waitForFunction(condition, { polling: 50 }, ...args),
  };
}

for (const browser of VIEW_BROWSERS) {
  test(`${browser}: time drags back, and a stir is replayed by the command`, async (t) => {
    const page = await openRun(t, PAIR, { browser });
    const unstirred = await finalFingerprints(page);

    const bar = await (await page.$("[data-control=time]")).boundingBox();
    const along = (share) => [bar.x + share * bar.width, bar.y + bar.height / 2];
    await drag(page, along(0.9), along(0.4));
    const time = 0.001 * (await page.$eval("[data-control=time]", (slider) => slider.valueAsNumber));
    assert.ok(time > 0.06 && time < 0.1);
    for (const print of nativePair(time.toFixed(3))) await waitForText(page, ".run-fingerprints", print);

    const at = await placesIn(page);
    await drag(page, at(-0.2, 0.1), at(0.2, 0.1));
    await page.waitForFunction(() => location.hash.includes("pushes="));
    const stirred = await finalFingerprints(page);
    await press(page, "Share");
    const link = linkOf(page);
    await page.keyboard.press("Escape");
    for (const [, x, y, vx, vy] of JSON.parse(link.pushes))
      assert.ok(Math.abs(x) < 0.2 && Math.abs(y - 0.1) < 0.01 && vx > 0 && vy === 0, link.pushes);
    assert.deepEqual(stirred, nativePair(link.until, { pushes: link.pushes }));
    assert.doesNotMatch(await textOf(page, ".pictures"), /error/);
    assert.match(await textOf(page, ".hint"), /stirred.*no exact solution/);
    assert.ok(link.until > 0.2);

    await page.reload();
    assert.deepEqual(await finalFingerprints(page), stirred);
    await press(page, "Undo the stirring");
    await page.waitForFunction(() => !location.hash.includes("pushes="));
    for (const print of unstirred) await waitForText(page, ".run-fingerprints", print);
  });
}

test("the probe loads on demand, and shows the sum for the particle under the pointer", async (t) => {
  const { page, site, until } = await openElement(t, "");
  assert.ok(!site.requests.includes("lib/glassbox-probe.js"));
  await page.evaluate(() => sim.seek(0.1));
  const { x, y, rho, h } = await page.evaluate(async () =>
    Object.fromEntries(Object.entries(await sim.particles()).map(([name, values]) => [name, [...values]])),
  );
  const nearest = (across, up) => {
    const distances = x.map((_, at) => Math.hypot(x[at] - across, y[at] - up));
    return distances.indexOf(Math.min(...distances));
  };
  const cardOf = async (index) => {
    const named = (words) => inside(".probe:not([hidden])")?.textContent.startsWith(words);
    await until(named, `Particle ${index} and`);
    return page.evaluate(() => inside(".probe").textContent);
  };

  const index = nearest(0.2, -0.1);
  await page.mouse.move(...(await placesIn(page, "glassbox-sim >>> .touch-pad"))(x[index], y[index]));
  const [, others, sum, terms] = /(\d+) others.*W = ([\d.]+)\s*= (.*)/.exec(await cardOf(index));
  const within = x.filter((_, at) => Math.hypot(x[at] - x[index], y[at] - y[index]) <= 2.0001 * h[index]);
  assert.equal(Number(others), within.length - 1);
  assert.equal(sum, rho[index].toPrecision(4));
  const added = terms.split(" + ").reduce((total, term) => total + Number.parseFloat(term), 0);
  assert.ok(Math.abs(added - rho[index]) < 0.003, terms);

  await page.mouse.move(0, 0);
  await until(() => inside(".probe").hidden);
  await page.evaluate(() => inside(".touch-pad").focus());
  for (let press = 0; press < 5; press++) await page.keyboard.press("ArrowUp");
  await cardOf(nearest(0, 0.1));
  await assertAccessible(page);
  await page.keyboard.press("Escape");
  await until(() => inside(".probe").hidden);
});

test("a finger probes and stirs, and the keyboard stirs and zooms", async (t) => {
  const { page, until } = await openElement(t, 'until="0.01" loop', { viewport: PHONE });
  const pushes = () => page.evaluate(() => JSON.parse(sim.getAttribute("pushes")));
  const at = await placesIn(page, "glassbox-sim >>> .touch-pad");
  await page.touchscreen.tap(...at(0.2, 0.2));
  await until(() => inside(".probe.pinned:not([hidden])"));

  await page.touchscreen.touchStart(...at(0.2, 0));
  await page.touchscreen.touchMove(...at(-0.2, 0));
  await page.touchscreen.touchEnd();
  await until(() => sim.hasAttribute("pushes"));
  assert.ok((await pushes()).every(([, , , vx, vy]) => vx < 0 && vy === 0));

  await page.evaluate(() => inside(".touch-pad").focus());
  await page.keyboard.down("Shift");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.up("Shift");
  await until(() => JSON.parse(sim.getAttribute("pushes")).some(([, , , vx, vy]) => vx === 0 && vy > 0));

  await page.keyboard.press("+");
  await until(() => sim.getAttribute("zoom")?.startsWith("1.5,"));
  await page.keyboard.press("0");
  await until(() => sim.getAttribute("zoom") === "1,0,0");
});

test("an author can turn off each thing that a hand does", async (t) => {
  const { page, site, until } = await openElement(t, 'controls="zoom"');
  const at = await placesIn(page, "glassbox-sim >>> .touch-pad");
  await page.mouse.click(...at(0, 0));
  await drag(page, at(-0.2, 0), at(0.2, 0));
  await page.keyboard.press("+");
  await until(() => sim.hasAttribute("zoom"));
  assert.deepEqual(await page.evaluate(() => [sim.getAttribute("pushes"), inside(".probe")]), [null, null]);
  assert.ok(!site.requests.includes("lib/glassbox-probe.js"));

  await page.evaluate(() => sim.setAttribute("controls", "none"));
  await until(() => inside(".touch-pad").hidden && !inside("[data-control]:not([hidden])"));
});

test("an element first drawn at zero width is sharp once it has room", async (t) => {
  const prepare = withWorkersWatched;
  const { page, until } = await openElement(t, "", { around: 'style="display: none"', prepare });
  const drawnAsShown = () =>
    callsSent.findLast(({ name }) => name === "render").args[1].height === inside(".touch-pad").offsetHeight;
  for (const style of ["width: 0", "width: 300px"]) {
    await page.evaluate(async (style) => {
      sim.parentElement.style = style;
      await new Promise(requestAnimationFrame);
    }, style);
  }
  await until(() => inside(".touch-pad").offsetHeight > 250);
  await until(drawnAsShown);
});

test("full screen fills the window, and gives it back", async (t) => {
  const { page, until } = await openElement(t, "");
  await page.click("glassbox-sim >>> [data-control=fullscreen]");
  await until(() => inside(".touch-pad").offsetHeight > 0.65 * innerHeight);
  await page.click("glassbox-sim >>> [data-control=fullscreen]");
  await until(() => inside(".touch-pad").offsetHeight < 400 && !document.fullscreenElement);
});

test("a bad formula is pointed at in place, and the last good run stays", async (t) => {
  const page = await openRun(t, "problem=formula&dimensions=2&nx=12&vx=y&until=1e6&v=1");
  await waitForTimePast(page, 0);
  for (const [key, text, words] of [
    ["vx", "2*sin(pi*q)", "q"],
    ["density", "x", "positive"],
    ["pressure", "r - 0.2", "positive"],
  ]) {
    await typeInto(page, key, text);
    await waitForText(page, `[data-key=${key}] [role=alert]`, words);
    assert.deepEqual([linkOf(page).vx, linkOf(page).density, linkOf(page).pressure], ["y", "1", "1"]);
  }
  await waitForPicture(page);
  await assertAccessible(page);
  await typeInto(page, "pressure", "2 + r");
  await page.waitForFunction(() => location.hash.includes("pressure=2%20%2B%20r"));
  await page.select("[name=example]", "Four whirls");
  await page.waitForFunction(() => location.hash.includes("vy=-cos"));
  assert.equal(await page.$("[role=alert]:not([hidden])"), null);
});

test("an element takes the whole engine when it is first given a formula", async (t) => {
  const { page, site, until } = await openElement(t, 'controls="formula"');
  assert.ok(!site.requests.includes("lib/engine.wasm"));
  const print = await page.evaluate(async () => {
    sim.setAttribute("problem", "formula");
    sim.setAttribute("vx", "sin(2*pi*y)");
    await sim.seek(0.05);
    return (await sim.report()).fingerprint;
  });
  assert.equal(print, nativeReport({ ...FLAT, problem: "formula", vx: "sin(2*pi*y)" }, 0.05).fingerprint);
  await until(() => inside("[name=vx]")?.value === "sin(2*pi*y)");
  await page.evaluate(() => {
    sim.removeAttribute("start");
    Object.assign(inside("[name=example]"), { value: "A drop falls into a pool" }).dispatchEvent(
      new Event("change"),
    );
  });
  await until(() => sim.getAttribute("eos") === "water" && inside("[name=boundary]")?.value === "wall");
});

test("without threads, two runs side by side have a worker each", async (t) => {
  const prepare = async (page) => {
    await withWorkersWatched(page);
    await withCores(page, 4);
  };
  const { page } = await openElement(t, 'compare="kernel=O64"', { prepare });
  const seen = await page.evaluate(async () => {
    await sim.seek(0.05);
    return {
      isolated: crossOriginIsolated,
      workers: workers.size,
      // Each worker numbers its own simulations from 0.
      simulations: [
        ...new Set(callsSent.filter(({ name }) => name === "advance").map(({ args }) => args[0])),
      ],
      prints: [(await sim.report(0)).fingerprint, (await sim.report(1)).fingerprint],
    };
  });
  assert.deepEqual(seen, { isolated: false, workers: 2, simulations: [0], prints: nativePair(0.05) });
});

test("on a phone the pictures are large and sharp, and fit one screen with their verdict and the clock", async (t) => {
  const page = await openRun(t, PAIR, { viewport: { ...PHONE, deviceScaleFactor: 3 } });
  await finalFingerprints(page);
  const boxOf = async (selector) => (await page.$(selector)).boundingBox();
  const first = await boxOf(".touch-pad");
  assert.ok(first.width > 0.65 * PHONE.width && first.y + first.height < 660, JSON.stringify(first));
  assert.equal(await page.$eval(".viewport canvas", (one) => Math.round(one.width / one.clientWidth)), 3);
  for (const selector of [".figure-margin:not(:empty)", "[data-picker=kernel]", "[data-control=time]"]) {
    const { x, y, width, height } = await boxOf(selector);
    assert.ok(x >= 0 && x + width <= PHONE.width && y + height < first.y + 700, selector);
  }
  await page.select(".run-figure + .run-figure [data-picker=kernel]", "C4");
  await page.waitForFunction(() => location.hash.includes("vs.kernel=C4"));
  await click(page, ".figure-facts .term", "GDSPH");
  await waitForText(page, ".explanation", "Geometric-density");
});

test("the probe's card never covers its particle", async (t) => {
  const { page, until } = await openElement(t, 'probe="0,0"', { around: 'style="width: 860px"' });
  for (const [problem, across, up] of [
    ["gresho", 0, 0],
    ["gresho", 0.3, -0.3],
    ["sod", 0.4, 0],
    ["sod", -0.4, 0],
  ]) {
    await page.evaluate((problem) => {
      sim.setAttribute("problem", problem);
      sim.setAttribute("nx", "40");
      return sim.seek(0);
    }, problem);
    await frames(page, 3);
    const place = (await placesIn(page, "glassbox-sim >>> .touch-pad"))(across, up);
    await page.evaluate(() => inside(".probe button")?.click());
    await page.mouse.click(...place);
    await until(() => inside(".probe.pinned")?.checkVisibility());
    await until((place) => sim.shadowRoot.elementFromPoint(...place) === inside(".touch-pad"), place);
  }
});
