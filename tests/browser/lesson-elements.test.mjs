// What a lesson is made of: sliders, measures, the exact spiral, and the three companion elements.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { COMMAND, scratchFolder } from "../support/paths.mjs";
import { nativeReport } from "../support/runs.mjs";
import { importSource } from "../support/source.mjs";
import { assertAccessible, html, openPage, serve, until } from "./harness/index.mjs";
import { withCores, withWorkersWatched } from "./harness/workers.mjs";

const VORTEX = 'problem="gresho" dimensions="2" nx="12" start="lattice" kernel="C2" selfweight="1"';

/** A page with one element, which has the id `it`. */
async function openWith(t, body) {
  const head = '<script type="module" src="lib/glassbox.js"></script>';
  const site = await serve(t, { routes: { "host.html": html(body, head) } });
  const prepare = (page) => Promise.all([withCores(page, 1), withWorkersWatched(page)]);
  const page = await openPage(t, `${site.url}host.html`, { prepare, viewport: { width: 900, height: 900 } });
  const text = (selector) =>
    page.evaluate((selector) => it.shadowRoot?.querySelector(selector)?.textContent ?? "", selector);
  return {
    page,
    site,
    text,
    set: (name, value) => page.evaluate((name, value) => it.setAttribute(name, value), name, value),
    attribute: (name) => page.evaluate((name) => it.getAttribute(name), name),
    shows: (selector, pattern) => until(async () => pattern.test(await text(selector))),
    part: (selector) => until(() => page.$(`#it >>> ${selector}`)),
  };
}

test("a slider's values are a list or a range, and anything else is refused by name", async () => {
  const { readSliders } = await importSource("www/element/slider-text.ts");
  const stops = (text) => readSliders(text, false)[0].stops;
  assert.deepEqual(stops("nx=16, 24,32"), ["16", "24", "32"]);
  assert.deepEqual(stops("nx=16..20"), ["16", "17", "18", "19", "20"]);
  assert.deepEqual(stops("alpha=0..0.35:0.1"), ["0", "0.1", "0.2", "0.3", "0.35"]);
  assert.equal(stops("alpha=0..2").length, 41);
  assert.deepEqual(readSliders("VS.neighbors=16,32", true), [
    { key: "neighbours", place: 1, stops: ["16", "32"] },
  ]);
  for (const text of [
    "nx",
    "nx=16",
    "nx=9..3",
    "nx=3..3",
    "nx=a..b",
    "nx=0..1:0",
    "nx=0..1:-1",
    "nx=0..1e9:1",
    "nx=0..Infinity",
  ])
    assert.throws(() => stops(text), /“slider” gives “nx”/, text);
  assert.throws(() => stops("vs.nx=8,16"), /needs a “compare”/);
});

test("sliders change their own run, follow the attributes, and come back from a refused value", async (t) => {
  const { page, text, set, attribute, shows, part } = await openWith(
    t,
    `<glassbox-sim id="it" ${VORTEX} compare="kernel=C4" paused measure="closestpair" plots="angular"
      slider="neighbours=8,16,24,32&vs.kernel=C4,M4"></glassbox-sim>`,
  );
  const configs = () =>
    page.evaluate(() => it.configs.map(({ kernel, neighbours }) => `${kernel} ${neighbours}`).join());
  const slider = await part(".slider [type=range]");
  await slider.press("End");
  await until(async () => (await configs()) === "C2 32,C4 32");
  await (await part(".slider [value=M4]")).click();
  await until(async () => (await configs()) === "C2 32,M4 32");
  assert.deepEqual([await attribute("neighbours"), await attribute("compare")], ["32", "kernel=M4"]);

  await slider.press("Home");
  await shows(".slider .complaint", /neighbours.*16/);
  await shows(".slider b", /^32$/);
  await set("neighbours", "20");
  await shows(".slider b", /^20$/);
  assert.equal(await text(".slider .complaint"), "");

  const { closestPair } = await page.evaluate(async () =>
    it.seek(0.1).then(async () => (await it.report()).metrics),
  );
  await shows(".readout", new RegExp(`Closest pair${closestPair.toPrecision(3)}`));
  assert.match(await text("[data-plot=angular]"), /Angular momentum/);
  await assertAccessible(page);
  await set("slider", "neighbors=16,24&nxx=8,16");
  await shows(".notice", /“slider” cannot be “nxx”/);
});

test("a figure that stops at t = 0 shows its starting state", async (t) => {
  const { page, shows } = await openWith(t, `<glassbox-sim id="it" ${VORTEX} until="0"></glassbox-sim>`);
  await shows(".readout", /error/);
  assert.equal(await page.evaluate(async () => (await it.report()).steps), 0);
});

test("a leap forward in time leaves a plot with points all along the way", async (t) => {
  const { page } = await openWith(
    t,
    `<glassbox-sim id="it" ${VORTEX} paused plots="angular" until="3"></glassbox-sim>`,
  );
  const csv = await page.evaluate(async () => {
    await customElements.whenDefined("glassbox-sim");
    await it.seek(3);
    const saved = new Promise((resolve) => {
      URL.createObjectURL = (blob) => resolve(blob.text()) ?? "#";
    });
    HTMLAnchorElement.prototype.click = () => {};
    it.shadowRoot.querySelector("[data-plot=angular] button").click();
    return saved;
  });
  const rows = csv
    .trim()
    .split("\n")
    .slice(1)
    .map((row) => row.split(",").map(Number));
  assert.ok(rows.every(([, time], at) => time - (rows[at - 1]?.[1] ?? 0) < 0.1));
  const config = { problem: "gresho", dimensions: 2, nx: 12, start: "lattice", kernel: "C2", selfweight: 1 };
  assert.equal(rows.at(-1)[2], nativeReport(config, 3).metrics.angularMomentum);
});

test("the exact spiral lies where the vortex takes a point, and goes when it is stirred or switched off", async (t) => {
  const { page, attribute, part } = await openWith(
    t,
    `<glassbox-sim id="it" ${VORTEX} paused colour="dye" overlay="exact" controls="overlay" plots="none"></glassbox-sim>`,
  );
  const isLined = (r, angle) =>
    page.evaluate(
      (x, y) => {
        const canvas = it.shadowRoot.querySelector(".viewport canvas");
        const { left, top, width } = it.shadowRoot.querySelector(".touch-pad").style;
        const [x0, y0, side] = [left, top, width].map(Number.parseFloat);
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(canvas, -Math.floor(x0 + (0.5 + x) * side), -Math.floor(y0 + (0.5 - y) * side));
        const [red, green] = copy.getImageData(0, 0, 1, 1).data;
        return red > green + 100;
      },
      r * Math.cos(angle),
      r * Math.sin(angle),
    );
  await page.waitForFunction(() => it.seek?.(0.2).then(() => true));
  // The speed is 5r inside r = 0.2, and 2 − 5r from there to 0.4.
  await until(async () => (await isLined(0.15, 0.2 * 5)) && isLined(0.3, (0.2 * 0.5) / 0.3));
  assert.equal(await isLined(0.15, 0), false);
  const box = await part("[data-control=overlay] input");
  await box.click();
  await until(async () => !(await isLined(0.15, 1)));
  assert.equal(await attribute("overlay"), "none");
  await box.click();
  await until(() => isLined(0.15, 1));
  await page.evaluate(() => it.push(0.4, 0.4, 0.1, 0, 0.1));
  await until(async () => !(await isLined(0.15, 1)) && box.evaluate((one) => !one.isConnected));
});

test("the kernels' element draws a reader's choice, and keeps its curves when one is refused", async (t) => {
  const { page, site, text, set, attribute, shows, part } = await openWith(
    t,
    '<glassbox-kernels id="it" kernels="C2, cubic" plots="transform"></glassbox-kernels>',
  );
  // The cubic spline's transform is a fourth power of a sinc, whose first zero is at kH = 4π.
  await shows(".kernel-facts", /C2.*No negative.*M4.*negative from 4\.0π/);
  assert.equal((await page.$$("#it >>> .plot:not([hidden])")).length, 1);
  await (await part("select")).select("O64");
  await shows(".kernel-facts", /O64/);
  assert.equal(await attribute("kernels"), "C2 O64");
  await assertAccessible(page);
  await set("kernels", "C2 <b>");
  await shows(".notice", /<b>/);
  assert.match(await text(".kernel-facts"), /O64/);
  await set("kernels", '[{ "name": "Mine", "blend": { "C2": 1, "C4": 1 } }, "M5"]');
  await shows(".kernel-facts", /Mine.*M5/);
  assert.equal(await text(".notice"), "");
  await set("kernel", "C2");
  await shows(".notice", /no attribute “kernel”/);
  assert.deepEqual(
    site.requests.filter((file) => /glassbox-/.test(file)),
    ["lib/glassbox-kernels.js"],
  );
});

test("a sweep waits until it is seen, gives the command's numbers, and keeps its finished runs", async (t) => {
  const { page, site, text, set, shows } = await openWith(
    t,
    `<div style="height: 3000px"></div>
    <glassbox-sweep id="it" ${VORTEX} vary="nx=10,14" seeds="2" until="0.05" measure="l1"></glassbox-sweep>`.replace(
      'nx="12"',
      "",
    ),
  );
  await page.waitForFunction(() => it.shadowRoot && new Promise((resolve) => requestAnimationFrame(resolve)));
  assert.deepEqual(
    site.requests.filter((file) => /sweep|wasm/.test(file)),
    [],
  );
  await page.evaluate(() => it.scrollIntoView());
  await shows(".sweep-transport", /Done4 of 4 runs/);
  const flags =
    "--dimensions 2 --start lattice --kernel C2 --selfweight 1 --vary nx=10,14 --seeds 2 --until 0.05 --json";
  const native = JSON.parse(
    execFileSync(COMMAND, ["sweep", "gresho", ...flags.split(" ")], { cwd: scratchFolder(t), stdio: "pipe" }),
  );
  const means = ({ rows }) => rows.map(({ mean }) => mean.l1);
  assert.deepEqual(means(await page.evaluate(() => it.results())), means(native));
  assert.ok((await text(".plot-legend")).includes(Math.abs(native.slopes[0].slope.l1).toFixed(2)));
  await assertAccessible(page);

  await set("paused", "");
  await set("vary", "nx=10,14,18");
  await shows(".sweep-transport", /Continue4 of 6 runs/);
  await set("measure", "front");
  await shows(".notice:not([hidden])", /no “front”/);
  await set("seeds", "many");
  await shows(".notice", /seeds/);
  assert.match(await page.evaluate(() => it.results().catch(({ message }) => message)), /seeds/);
});

test("a sweep stops when it leaves the screen, and its workers end when it leaves the page", async (t) => {
  const { page, shows } = await openWith(
    t,
    `<glassbox-sweep id="it" ${VORTEX} vary="alpha=1,2" until="2e4"></glassbox-sweep><div style="height: 3000px"></div>`,
  );
  const shares = () => page.evaluate(() => callsSent.filter(({ name }) => name === "runShare").length);
  await shows(".sweep-transport", /Stop/);
  await until(async () => (await shares()) === 1);
  // It could begin again only after it had stopped.
  await page.evaluate(async () => {
    scrollTo(0, 3000);
    await new Promise((resolve) =>
      new IntersectionObserver(([{ isIntersecting }]) => isIntersecting || resolve()).observe(it),
    );
    scrollTo(0, 0);
  });
  await until(async () => (await shares()) === 2);
  await page.evaluate(() => it.remove());
  await page.waitForFunction(() => workers.size === 0);
});

test("a question judges an answer, and keeps its explanation until it has been tried", async (t) => {
  const { page, site, text, set, shows, part } = await openWith(
    t,
    `<glassbox-question id="it" answer="-0.5..0.004" unit="%"><p>How much?</p><p slot="explanation" id="why">Because.</p></glassbox-question>`,
  );
  const input = await part("input");
  const explained = () => page.evaluate(() => why.checkVisibility());
  const verdictOn = async (answer) => {
    await input.evaluate((box) => box.select());
    await input.type(`${answer}\n`);
    return text(".verdict");
  };
  for (const answer of [" ", "three", "1 2", "0x1", "Infinity"])
    assert.match(await verdictOn(answer), /one number/, answer);
  assert.match(await verdictOn("-0.6"), /too low/);
  assert.match(await verdictOn("5e-3"), /too high/);
  assert.equal(await explained(), false);
  for (const answer of ["−0,5", ".004 %", "3×10⁻³", "3 x 10^-3"])
    assert.match(await verdictOn(answer), /right/, answer);
  assert.equal(await explained(), true);
  await assertAccessible(page);

  await set("answer", "7");
  await until(async () => !(await explained()));
  await verdictOn("8");
  await (await part("button.quiet")).click();
  assert.deepEqual([await text(".verdict"), await explained()], ["The answer is 7%.", true]);
  await set("answer", "9..2");
  await shows(".notice", /“answer” is “9..2”/);
  assert.deepEqual(
    site.requests.filter((file) => file.endsWith(".wasm")),
    [],
  );
});

test("the iframe shows kernels or a sweep, and passes over what a site adds to its address", async (t) => {
  const { page } = await openWith(
    t,
    `<iframe title="Kernels" src="embed.html?kernels=M4,C2&fbclid=1"></iframe>
    <iframe title="Sweep" src="embed.html?problem=glass&dimensions=2&nx=8&start=random&selfweight=1&vary=neighbours%3D16,24&paused&fbclid=1"></iframe>`,
  );
  const kernels = await page.waitForFrame((frame) => frame.url().includes("kernels"));
  await until(() => kernels.$("glassbox-kernels >>> .kernel-facts li"));
  await (await page.waitForFrame((frame) => frame.url().includes("vary"))).waitForSelector("glassbox-sweep");
  const { result } = await page.evaluate(() => {
    frames[1].postMessage(
      { glassbox: 1, command: "set", options: { seeds: 1, vary: { neighbours: [20, 30] } } },
      "*",
    );
    frames[1].postMessage({ glassbox: 1, id: 7, command: "results" }, "*");
    return new Promise((resolve) =>
      addEventListener("message", ({ data }) => data.id === 7 && resolve(data)),
    );
  });
  const { config, mean } = result.rows[1];
  assert.equal(config.neighbours, 30);
  const native = nativeReport(
    { problem: "glass", dimensions: 2, nx: 8, start: "random", selfweight: 1, neighbours: 30 },
    0,
  );
  assert.equal(mean.densityError, native.metrics.densityError);
});
