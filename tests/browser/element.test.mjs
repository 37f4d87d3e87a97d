import assert from "node:assert/strict";
import { test } from "node:test";
import { asAttributes, nativeReport } from "../support/runs.mjs";
import { assertAccessible, html, openPage, serve } from "./harness/index.mjs";
import { finalFingerprints, seenIn } from "./run-view.mjs";

const TINY = 'problem="gresho" nx="10" neighbours="32" start="tiled"';

/** Keeps the page's events in `log`, and offers `next(type)` and `inside`. */
function spy() {
  window.log = [];
  for (const type of ["ready", "frame", "play", "pause", "end", "change", "error"]) {
    document.addEventListener(`glassbox-${type}`, ({ target, detail }) =>
      log.push({ type, id: target.id, detail }),
    );
  }
  window.next = (type, target = document) =>
    new Promise((resolve) =>
      target.addEventListener(`glassbox-${type}`, ({ detail }) => resolve(detail), { once: true }),
    );
  window.inside = (selector) => [
    ...document.querySelector("glassbox-sim").shadowRoot.querySelectorAll(selector),
  ];
}

async function openWith(t, body) {
  const head = '<script type="module" src="lib/glassbox.js"></script>';
  const server = await serve(t, { routes: { "host.html": html(body, head) } });
  return openPage(t, `${server.url}host.html`, { prepare: (page) => page.evaluateOnNewDocument(spy) });
}

function logged(page, type, id = "sim") {
  return page.waitForFunction(
    (type, id) => log.some((event) => event.type === type && event.id === id),
    {},
    type,
    id,
  );
}

test("attributes change the run live, and a bad one is reported as text while the run goes on", async (t) => {
  const page = await openWith(
    t,
    `<glassbox-sim id="sim" class="wide" data-x="1" ${TINY} kernel="C2" until="1e6"></glassbox-sim>`,
  );
  await logged(page, "ready");
  const kernel = await page.evaluate(async () => {
    sim.setAttribute("kernel", "o32");
    return (await next("ready")).runs[0].config.kernel;
  });
  assert.equal(kernel, "O32");

  const markup = "<img id=injected src=x>";
  for (const [name, value, words] of [
    ["kernal", "C2", "kernal"],
    ["seed", markup, markup],
    ["colour", markup, markup],
    ["controls", "pley", "pley"],
    ["range", "1,0", "range"],
  ]) {
    const seen = await page.evaluate(
      async (name, value) => {
        const time = async () => (await next("frame")).runs[0].status.time;
        const before = await time();
        sim.setAttribute(name, value);
        const { message } = await next("error");
        const shown = inside("[role=alert]")[0].textContent;
        const injected = inside("#injected").length;
        sim.removeAttribute(name);
        await time();
        return {
          message,
          shown,
          injected,
          wentOn: (await time()) > before,
          alerts: inside("[role=alert]:not([hidden])").length,
        };
      },
      name,
      value,
    );
    assert.ok(seen.message.includes(words) && seen.shown.includes(words), seen.message);
    assert.deepEqual([seen.injected, seen.wentOn, seen.alerts], [0, true, 0], name);
  }
});

test("methods give the engine's own bits, however the run got there", async (t) => {
  const page = await openWith(
    t,
    `<div style="height: 300vh"></div><glassbox-sim id="sim" ${TINY} kernel="C2" compare="kernel=O32"></glassbox-sim>`,
  );
  const { got, expected, times } = await page.evaluate(async () => {
    await sim.runUntil(0.2);
    await sim.runUntil(0.05);
    await sim.step();
    const times = [(await sim.report()).time];
    await sim.reset();
    times.push((await sim.report(1)).time);
    sim.setAttribute("seed", "3");
    await sim.runUntil(0.1);
    const engine = await (await import("./lib/glassbox.js")).createEngine();
    const [got, expected] = [[], []];
    for (const [run, kernel] of ["C2", "O32"].entries()) {
      const direct = await engine.create({
        problem: "gresho",
        nx: 10,
        neighbours: 32,
        start: "tiled",
        seed: 3,
        kernel,
      });
      await direct.runUntil(0.1);
      expected.push((await direct.report()).fingerprint);
      got.push((await sim.report(run)).fingerprint);
    }
    return { got, expected, times };
  });
  assert.deepEqual(got, expected);
  assert.ok(times[0] > 0.05 && times[0] < 0.1);
  assert.equal(times[1], 0);
});

test("an author chooses, locks and hides; the element takes neither focus nor scroll", async (t) => {
  const options =
    'controls="play kernel" locked="nx" plots="profile error" hide-exact until="0.05" style="--glassbox-background: rgb(255, 250, 240)"';
  const page = await openWith(
    t,
    `<div style="width: 420px"><glassbox-sim id="sim" ${TINY} ${options}></glassbox-sim></div><div style="height: 300vh"></div>`,
  );
  await logged(page, "end");
  const seen = await page.evaluate(() => ({
    controls: inside("[data-control]:not([hidden]), .setup [name]").map((control) => [
      control.name || control.dataset.control,
      control.disabled,
    ]),
    plots: inside("[data-plot]").map((plot) => plot.dataset.plot),
    mentionsExact: /exact|L1/i.test(inside(".embed")[0].textContent),
    width: inside(".embed")[0].offsetWidth,
    background: getComputedStyle(inside(".embed")[0]).backgroundColor,
    undisturbed: document.activeElement === document.body && scrollY === 0,
  }));
  assert.deepEqual(seen, {
    controls: [
      ["kernel", false],
      ["nx", true],
      ["play", false],
    ],
    plots: ["vphi"],
    mentionsExact: false,
    width: 420,
    background: "rgb(255, 250, 240)",
    undisturbed: true,
  });
  await assertAccessible(page);

  await page.select("glassbox-sim >>> [name=kernel]", "C4");
  await logged(page, "change");
  assert.equal(await page.$eval("#sim", (sim) => sim.getAttribute("kernel")), "C4");
});

const FLAT = 'dimensions="2" start="lattice" paused';
const sight = (page) => seenIn(page, "glassbox-sim >>> .embed");

test("locked values outlast a change of problem, and a locked Play is not pressed by a stir", async (t) => {
  const options = 'nx="14" color="dye" controls="problem stir" locked="nx alpha play"';
  const page = await openWith(
    t,
    `<glassbox-sim id="sim" problem="gresho" ${FLAT} ${options}></glassbox-sim>`,
  );
  await logged(page, "ready");
  assert.match(await page.evaluate(() => inside("canvas")[0].ariaLabel), /dye/i);
  for (const problem of ["sod", "gresho"]) {
    await page.select("glassbox-sim >>> [name=problem]", problem);
    await page.waitForFunction((problem) => sim.configs[0].problem === problem, { polling: 50 }, problem);
    const shown = await page.evaluate(() => inside(".setup input").map(({ value }) => value));
    assert.deepEqual(shown, ["14", "0.01"]);
  }

  await page.evaluate(() => sim.report().then(() => inside(".touch-pad")[0].focus()));
  await page.keyboard.down("Shift");
  await page.keyboard.press("ArrowUp");
  await page.waitForFunction(() => sim.hasAttribute("pushes"));
  assert.deepEqual(await page.evaluate(async () => [(await sim.report()).time, sim.playing]), [0, false]);
});

test("a refused element shows the reason and nothing else, until it is mended", async (t) => {
  const page = await openWith(t, `<glassbox-sim id="sim" ${FLAT} nx="12" kernal="C2"></glassbox-sim>`);
  await logged(page, "error");
  assert.match(await sight(page), /kernal/);
  assert.doesNotMatch(await sight(page), /Starting|Play/);
  await page.evaluate(() => sim.removeAttribute("kernal"));
  await logged(page, "ready");
  assert.match(await sight(page), /Play/);
  assert.doesNotMatch(await sight(page), /kernal/);
});

test("errors that are only rounding are not compared, and a lattice shows its density", async (t) => {
  const pair = `${FLAT} nx="16" kernel="C2" compare="kernel=O64"`;
  const page = await openWith(t, `<glassbox-sim id="sim" problem="gresho" ${pair}></glassbox-sim>`);
  await logged(page, "ready");
  assert.doesNotMatch(await sight(page), /% (lower|higher)/);
  await page.evaluate(() => sim.seek(0.3));
  assert.match(await sight(page), /% (lower|higher)/);
  const { metrics } = await page.evaluate(() => {
    sim.setAttribute("problem", "glass");
    return sim.seek(0).then(() => sim.report());
  });
  assert.match(await sight(page), new RegExp(`Density everywhere\\s+${metrics.densityMean.toPrecision(4)}`));
});

test("a doubtful run has the command's warning, in the element and on the page", async (t) => {
  const config = { problem: "formula", dimensions: 2, nx: 12, density: "if(abs(x)<0.02,50,1)" };
  const { warning } = nativeReport(config, 0);
  const page = await openWith(t, `<glassbox-sim id="sim" ${asAttributes(config)} paused></glassbox-sim>`);
  await page.waitForSelector("glassbox-sim:defined");
  await page.evaluate(() => sim.seek(0));
  assert.ok((await sight(page)).includes(`Warning. ${warning}`));
  await page.evaluate(() => sim.removeAttribute("density") ?? sim.seek(0));
  assert.ok(!(await sight(page)).includes(warning));

  await page.goto(
    `${(await serve(t, { isolated: true })).url}#/run?${new URLSearchParams(config)}&vs.density=1&until=0&v=1`,
  );
  await finalFingerprints(page);
  assert.ok((await seenIn(page, ".stage")).includes(`Density ${config.density}: ${warning}`));
});
