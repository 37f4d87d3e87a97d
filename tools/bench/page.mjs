// Measures the page without threads and with a cold cache, and prints the medians as JSON.
// --presets all plays every experiment as far as its point, in 3D with --dimensions 3, and lists the targets that each
// misses.
// --reproduce times the Reproduce view instead, until it has painted its verdicts.
// --one-core denies a pair of runs its second worker.

import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { createEngine } from "../../dist/lib/glassbox.js";
import { launchBrowser } from "../../tests/browser/harness/browsers.mjs";
import { DIST } from "../../tests/support/paths.mjs";
import { importSource } from "../../tests/support/source.mjs";
import { serveStatic } from "../static-server.mjs";
import { median } from "./median.mjs";

const BROWSER_START_MS = 2000;
const STROKES = 5;
/** An experiment has made its point at its end, but the water has once it falls back from the far wall. */
const POINT_TIMES = { dam: 5 };
const TARGETS = {
  "moves within 1.5 s": ({ gasMovingMs }) => gasMovingMs <= 1500,
  "shows its point within 10 s": ({ pointShownMs }) => pointShownMs <= 10_000,
  "30 frames a second": ({ framesPerSecond }) => framesPerSecond >= 30,
};

const { values } = parseArgs({
  options: {
    repeats: { type: "string", default: "5" },
    presets: { type: "string" },
    dimensions: { type: "string", default: "2" },
    reproduce: { type: "boolean", default: false },
    "one-core": { type: "boolean", default: false },
  },
});

/** Runs in the page before its own scripts, and watches it from outside: no hook in the product. */
function playerView(oneCore) {
  // Without a service worker the unisolated page has no threads.
  delete Navigator.prototype.serviceWorker;
  if (oneCore) Object.defineProperty(Navigator.prototype, "hardwareConcurrency", { value: 1 });
  const seen = { pictures: [], clocks: [], longTasks: [], pushes: [], moved: undefined, stroke: undefined };
  window.seen = seen;
  new PerformanceObserver((list) =>
    seen.longTasks.push(...list.getEntries().map((task) => task.duration)),
  ).observe({
    type: "longtask",
    buffered: true,
  });

  // A push has shown when a picture that was asked for after it is on the canvas.
  const beginStroke = ({ buttons, timeStamp }) => {
    if (buttons) seen.stroke ??= { began: timeStamp };
  };
  addEventListener("pointermove", beginStroke, true);
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, transfer) {
    const { stroke } = seen;
    if (stroke && message.name === "push") stroke.pushed = true;
    if (stroke?.pushed && message.name === "render") {
      this.addEventListener("message", ({ data }) => {
        stroke.rendered ||= data.id === message.id;
      });
    }
    postMessage.call(this, message, transfer);
  };

  let firstCanvas;
  let lastImage;
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (image, ...place) {
    firstCanvas ??= this.canvas;
    if (this.canvas === firstCanvas && image !== lastImage) {
      lastImage = image;
      seen.pictures.push(performance.now());
      const clock = document.querySelector(".clock-time").textContent;
      const timeless = document.querySelector("[data-control=time]").hidden;
      seen.clocks.push(Number(/t = (.*)/.exec(clock)?.[1] ?? 0));
      if (seen.clocks.at(-1) > 0 || (timeless && clock.startsWith("iteration")))
        seen.moved ??= performance.now();
      if (seen.stroke?.rendered) {
        seen.pushes.push(performance.now() - seen.stroke.began);
        seen.stroke = undefined;
      }
    }
    drawImage.call(this, image, ...place);
  };
}

/** Strokes the first picture: once while it is still, then while it plays. */
async function stir(page) {
  const { x, y, width, height } = await (await page.$(".touch-pad")).boundingBox();
  for (let stroke = 0; stroke < STROKES; stroke++) {
    const level = y + (height * (stroke + 1)) / (STROKES + 1);
    await page.mouse.move(x + 0.45 * width, level);
    await page.mouse.down();
    await page.mouse.move(x + 0.55 * width, level);
    await page.mouse.up();
    await page.waitForFunction((count) => window.seen.pushes.length > count, { polling: 200 }, stroke);
  }
}

async function withPage(url, use) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1440, height: 900 });
    await page.evaluateOnNewDocument(playerView, values["one-core"]);
    // A new browser is busy with its own start for a moment, which is not the page's doing.
    await setTimeout(BROWSER_START_MS);
    await page.goto(url);
    return await use(page);
  } finally {
    await browser.close();
  }
}

/** Watches a run to its end, or to `pointTime` if that comes first. */
async function watch(page, pointTime = Number.MAX_VALUE) {
  const finished = (pointTime) =>
    window.seen.clocks.at(-1) >= pointTime ||
    document.querySelector("[data-control=play]")?.textContent === "Replay";
  await page.waitForFunction(finished, { polling: 250, timeout: 300_000 }, pointTime);
  const { pictures, clocks, moved } = await page.evaluate(() => window.seen);
  if (await page.evaluate(() => crossOriginIsolated)) throw new Error("The page had threads.");
  const moving = pictures.filter((time) => time >= moved);
  return {
    firstPictureMs: pictures[0],
    gasMovingMs: moved,
    pointShownMs: pictures.find((_, at) => clocks[at] >= pointTime) ?? moving.at(-1),
    framesPerSecond: (1000 * (moving.length - 1)) / (moving.at(-1) - moving[0]),
  };
}

async function watchAndStir(page) {
  const watched = await watch(page);
  await stir(page);
  const { longTasks, pushes } = await page.evaluate(() => window.seen);
  return {
    ...watched,
    tasksOver50Ms: longTasks.length,
    longestSuchTaskMs: Math.max(0, ...longTasks),
    pushShownMs: median(pushes),
    slowestPushMs: Math.max(...pushes),
  };
}

async function openReproduce(page) {
  await page.waitForSelector(".reproduce-claims li");
  const afterPaint = () =>
    new Promise((resolve) =>
      requestAnimationFrame(() => window.setTimeout(() => resolve(performance.now()))),
    );
  return { verdictsShownMs: await page.evaluate(afterPaint) };
}

async function repeated(url, measure) {
  const runs = [];
  for (let repeat = 0; repeat < Number(values.repeats); repeat++) runs.push(await withPage(url, measure));
  const medians = Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]);
  return { median: Object.fromEntries(medians), runs };
}

async function eachPreset(url) {
  const { presets, presetNamed } = await importSource("www/app/run/presets.ts");
  const { runLink } = await importSource("www/app/link.ts");
  const engine = await createEngine({ threads: 1 });
  const { problems } = await engine.catalogue().finally(() => engine.dispose());
  const results = {};
  for (const preset of values.presets === "all" ? presets : values.presets.split(",").map(presetNamed)) {
    const { setup, until, display } = preset[values.dimensions];
    const { preview } = problems.find(({ name }) => name === setup.first.problem);
    const shown = { ...display, compare: setup.changes, until, preset: preset.id };
    const link = runLink({ ...preview[values.dimensions], ...setup.first }, shown);
    const { median } = await repeated(url + link, (page) => watch(page, POINT_TIMES[preset.id]));
    results[preset.id] = { ...median, misses: Object.keys(TARGETS).filter((name) => !TARGETS[name](median)) };
  }
  return results;
}

function chosenMeasures(url) {
  if (values.reproduce) return repeated(`${url}#/reproduce`, openReproduce);
  return values.presets ? eachPreset(url) : repeated(url, watchAndStir);
}

const server = await serveStatic({ root: DIST });
try {
  const results = await chosenMeasures(server.url);
  const round = (_key, value) => (typeof value === "number" ? Math.round(value * 10) / 10 : value);
  console.log(JSON.stringify(results, round, 2));
} finally {
  server.close();
}
