// What the Run view saves and shares is what it says it is.

import assert from "node:assert/strict";
import { test } from "node:test";
import { nativeReport } from "../support/runs.mjs";
import { finalFingerprints, openRun, press, seenIn, waitForText } from "./run-view.mjs";

const FLAT = { problem: "gresho", dimensions: 2, nx: 24, neighbours: 20, kernel: "C2", start: "lattice" };
const PAIR = `${new URLSearchParams(FLAT)}&vs.kernel=O32&colour=dye&until=0.2&v=1`;

const prepare = (page) =>
  page.evaluateOnNewDocument(() => {
    window.saved = [];
    HTMLAnchorElement.prototype.click = async function () {
      window.saved.push(await (await fetch(this.href)).blob());
    };
  });

/** Presses a button, and gives the place in `window.saved` of the file that it saves. */
async function save(page, words) {
  const count = await page.evaluate(() => saved.length);
  await press(page, words);
  await page.waitForFunction((count) => saved.length > count, { polling: 50 }, count);
  return count;
}

/** In the page: which of these pictures the video's first frame is most like, and which its last. */
async function matchEnds(film, pictures) {
  const pixels = (image) => {
    const context = new OffscreenCanvas(400, 240).getContext("2d");
    context.imageSmoothingQuality = "high";
    context.drawImage(image, 0, 0, 400, 240);
    return context.getImageData(0, 0, 400, 240).data;
  };
  const stills = await Promise.all(pictures.map(async (at) => pixels(await createImageBitmap(saved[at]))));
  const video = Object.assign(document.createElement("video"), { src: URL.createObjectURL(saved[film]) });
  const next = (event) =>
    new Promise((resolve, reject) => Object.assign(video, { [event]: resolve, onerror: reject }));
  await next("onloadeddata");
  const likest = async (seconds) => {
    video.currentTime = seconds;
    await next("onseeked");
    const frame = pixels(video);
    const gaps = stills.map((still) => still.reduce((sum, value, at) => sum + (value - frame[at]) ** 2, 0));
    return gaps.indexOf(Math.min(...gaps));
  };
  return [await likest(0), await likest(video.duration)];
}

test("a video runs from the start to the final state, on a slow machine too", async (t) => {
  const page = await openRun(t, PAIR, { prepare });
  await finalFingerprints(page);
  const pictures = [];
  const pictureAt = async (key, time) => {
    await page.focus("[data-control=time]");
    await page.keyboard.press(key);
    await waitForText(page, ".run-fingerprints", nativeReport(FLAT, time).fingerprint);
    pictures.push(await save(page, "Picture"));
  };
  await pictureAt("Home", 0);
  await pictureAt("PageUp", 0.02);
  await pictureAt("End", 0.2);
  await pictureAt("PageDown", 0.18);
  await pictureAt("End", 0.2);
  pictures.pop();

  await page.emulateCPUThrottling(4);
  const film = await save(page, "Video");
  await page.emulateCPUThrottling(null);
  assert.match(await seenIn(page, ".run-aside"), /video is saved\. It runs from t = 0 to t = 0\.2\./);
  assert.deepEqual(await page.evaluate(matchEnds, film, pictures), [0, 2]);
});

test("a plot's numbers can be saved, and Share names its time and offers this moment", async (t) => {
  const page = await openRun(t, PAIR, { prepare });
  await finalFingerprints(page);
  const table = await page.evaluate((at) => saved[at].text(), await save(page, "CSV"));
  const [head, ...rows] = table.trim().split("\n");
  assert.equal(head, "series,r,v_φ");
  const points = (series) => rows.map((row) => row.split(",")).filter(([name]) => name.startsWith(series));
  assert.ok(points("C2").length > 100 && points("O32").length > 100);
  assert.ok(Math.abs(Math.max(...points("Exact").map(([, , speed]) => Number(speed))) - 1) < 0.01);

  await press(page, "Share");
  assert.doesNotMatch(await seenIn(page, "dialog"), /this moment/);
  await page.keyboard.press("Escape");
  await page.click("[data-control=step]");
  await page.waitForFunction(() => document.querySelector(".clock-time").textContent !== "t = 0.200");
  await press(page, "Share");
  assert.match(await seenIn(page, "dialog"), /It runs to t = 0\.2,/);
  await press(page, "Stop at this moment");
  const [, until] = /until=([\d.]+)/.exec(await page.$eval("dialog textarea", ({ value }) => value));
  assert.ok(until > 0.2 && (await seenIn(page, "dialog")).includes(`It runs to t = ${until},`));
  for (const kernel of ["C2", "O32"])
    await waitForText(page, ".run-fingerprints", nativeReport({ ...FLAT, kernel }, until).fingerprint);
});
