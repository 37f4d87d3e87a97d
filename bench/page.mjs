// Measures how the page opens on one thread with a cold cache, and prints the medians as JSON.

import { setTimeout } from "node:timers/promises";
import { parseArgs } from "node:util";
import { serveStatic } from "../scripts/static-server.mjs";
import { launchBrowser } from "../tests/browser/harness/browsers.mjs";
import { DIST } from "../tests/support/paths.mjs";
import { median } from "./median.mjs";

const BROWSER_START_MS = 2000;

const { values } = parseArgs({ options: { repeats: { type: "string", default: "5" } } });

/** Runs in the page before its own scripts, and watches it from outside: no hook in the product. */
function instrument() {
  // Without a service worker the unisolated page stays on one thread.
  delete Navigator.prototype.serviceWorker;
  const seen = { pictures: [], longTasks: [], moved: undefined };
  window.seen = seen;
  new PerformanceObserver((list) =>
    seen.longTasks.push(...list.getEntries().map((task) => task.duration)),
  ).observe({
    type: "longtask",
    buffered: true,
  });
  let firstCanvas;
  let lastImage;
  const { drawImage } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.drawImage = function (image, ...place) {
    firstCanvas ??= this.canvas;
    if (this.canvas === firstCanvas && image !== lastImage) {
      lastImage = image;
      seen.pictures.push(performance.now());
      const time = Number(/t = (.*)/.exec(document.querySelector(".clock-time").textContent)?.[1]);
      if (time > 0) seen.moved ??= performance.now();
    }
    drawImage.call(this, image, ...place);
  };
}

async function openOnce(url) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.setViewport({ width: 1440, height: 900 });
    await page.evaluateOnNewDocument(instrument);
    // A new browser is busy with its own start for a moment, which is not the page's doing.
    await setTimeout(BROWSER_START_MS);
    await page.goto(url);
    const finished = () => document.querySelector("[data-control=play]")?.textContent === "Replay";
    await page.waitForFunction(finished, { polling: 500, timeout: 300_000 });
    const { pictures, longTasks, moved } = await page.evaluate(() => window.seen);
    if (await page.evaluate(() => crossOriginIsolated)) throw new Error("The page had threads.");
    const moving = pictures.filter((time) => time >= moved);
    return {
      firstPictureMs: pictures[0],
      gasMovingMs: moved,
      tasksOver50Ms: longTasks.length,
      longestSuchTaskMs: Math.max(0, ...longTasks),
      framesPerSecond: (1000 * (moving.length - 1)) / (moving.at(-1) - moving[0]),
    };
  } finally {
    await browser.close();
  }
}

const server = await serveStatic({ root: DIST });
const runs = [];
try {
  for (let repeat = 0; repeat < Number(values.repeats); repeat++) runs.push(await openOnce(server.url));
} finally {
  server.close();
}

const round = (_key, value) => (typeof value === "number" ? Math.round(value * 10) / 10 : value);
const medians = Object.keys(runs[0]).map((key) => [key, median(runs.map((run) => run[key]))]);
console.log(JSON.stringify({ median: Object.fromEntries(medians), runs }, round, 2));
