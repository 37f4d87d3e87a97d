// Ways to drive the Run view, for the tests of it.

import assert from "node:assert/strict";
import { openPage, serve } from "./harness/index.mjs";

export const TINY = "problem=gresho&nx=10&neighbours=32&start=tiled";
/** A run that is still going whenever a test looks at it. */
export const ENDLESS = `${TINY}&until=1e6&v=1`;

export async function openRun(t, query, options) {
  const server = await serve(t, { isolated: true });
  return openPage(t, `${server.url}#/run?${query}`, options);
}

export function textOf(page, selector) {
  return page.$eval(selector, (element) => element.textContent);
}

export async function waitForText(page, selector, words) {
  const holds = (selector, words) =>
    [...document.querySelectorAll(selector)].some((element) => element.textContent.includes(words));
  await page.waitForFunction(holds, {}, selector, words);
}

export async function clock(page) {
  return Number((await textOf(page, ".clock-time")).replace("t = ", ""));
}

export async function waitForTimePast(page, time) {
  const past = (time) =>
    Number(document.querySelector(".clock-time")?.textContent.replace("t = ", "")) > time;
  await page.waitForFunction(past, {}, time);
}

/** Waits for the run to reach its stopping time, and gives each run's fingerprint. */
export async function finalFingerprints(page) {
  const read = () => {
    const alert = document.querySelector("[role=alert]:not([hidden])");
    if (alert) return alert.textContent;
    const ended = document.querySelector("[data-control=play]")?.textContent === "Replay";
    const codes = [...document.querySelectorAll(".run-fingerprints code")];
    return ended && codes.length > 0 && codes.map((code) => code.textContent);
  };
  const outcome = await (await page.waitForFunction(read)).jsonValue();
  assert.ok(Array.isArray(outcome), outcome);
  return outcome;
}

export async function typeInto(page, name, text) {
  const input = await page.waitForSelector(`input[name="${name}"]`);
  await input.evaluate((element) => {
    element.closest("details")?.setAttribute("open", "");
    element.focus();
    element.select();
  });
  await page.keyboard.type(text);
  await page.keyboard.press("Enter");
}

/**
 * Clicks the first match that a pointer could reach, and that has these `words` if any are given. It finds and clicks in
 * one task: a real pointer misses when the layout shifts in between.
 */
export async function click(page, selector, words) {
  const clicked = (selector, words) =>
    [...document.querySelectorAll(selector)].some((control) => {
      if (control.matches(":disabled") || (words && control.textContent.trim() !== words)) return false;
      control.scrollIntoView({ block: "center" });
      const { x, y, width, height } = control.getBoundingClientRect();
      const hit = document.elementFromPoint(x + width / 2, y + height / 2);
      if (!control.contains(hit)) return false;
      control.focus();
      hit.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
      return true;
    });
  await page.waitForFunction(clicked, { polling: 50 }, selector, words).catch((cause) => {
    throw new Error(`could not click ${words ?? selector}`, { cause });
  });
}

export const press = (page, words) => click(page, "button, label", words);

/** Waits until the first picture has many colours: a blank one has a handful. */
export async function waitForPicture(page) {
  const colourful = () => {
    const canvas = document.querySelector(".viewport canvas");
    const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
    copy.drawImage(canvas, 0, 0);
    const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
    return new Set(pixels.filter((pixel) => pixel >>> 24 === 255)).size > 50;
  };
  await page.waitForFunction(colourful, { polling: 50 });
}

/** Resolves after so many display frames: time enough for anything that was going to move to do so. */
export function frames(page, count) {
  return page.evaluate(async (count) => {
    for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
  }, count);
}

/** The parameters of the page's address. */
export const linkOf = (page) => Object.fromEntries(new URLSearchParams(page.url().split("?")[1]));

/** The words that a reader can see in the first match. It takes `>>>`, to look inside an element. */
export const seenIn = (page, selector) =>
  // biome-ignore lint/performance/useDomNodeTextContent: only innerText leaves out what is not shown.
  page.$eval(selector, (element) => (element.checkVisibility() ? element.innerText : ""));

export const valueIn = (page, name) => page.$eval(`[name="${name}"]`, ({ value }) => value);

/** A `prepare` under which runs wait at their start. */
export const still = (page) =>
  page.emulateMediaFeatures([{ name: "prefers-reduced-motion", value: "reduce" }]);

export async function waitForLink(page, wanted) {
  const holds = (wanted) => {
    const params = new URLSearchParams(location.hash.split("?")[1]);
    return Object.entries(wanted).every(([key, text]) => params.get(key) === text);
  };
  await page.waitForFunction(holds, { polling: 50 }, wanted).catch(() => {
    assert.fail(`${page.url()} lacks ${JSON.stringify(wanted)}`);
  });
}
