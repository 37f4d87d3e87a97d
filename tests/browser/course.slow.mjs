// Reads every lesson: each figure plays to its end without a complaint, and the page suits a phone and a screen reader.

import assert from "node:assert/strict";
import { test } from "node:test";
import { LESSONS } from "../support/lessons.mjs";
import { assertReadableAtEveryWidth, openLesson } from "./course-pages.mjs";
import { serve } from "./harness/index.mjs";

/** In the page: brings a figure into view, waits until it has finished, and gives any error or warning that it shows. */
async function watch(figure) {
  figure.scrollIntoView();
  const { localName, shadowRoot } = figure;
  const isDone = {
    "glassbox-sim": () => shadowRoot.querySelector("[data-control=play]").textContent === "Replay",
    "glassbox-sweep": () => shadowRoot.textContent.includes("Done"),
    "glassbox-kernels": () => shadowRoot.textContent.includes("Width"),
  }[localName];
  const notices = () =>
    [...shadowRoot.querySelectorAll(".notice:not([hidden])")].map((one) => one.textContent);
  if (figure.hasAttribute("paused")) figure.play();
  while (!isDone() && notices().length === 0) await new Promise((resolve) => setTimeout(resolve, 100));
  return notices();
}

for (const { name, figures } of LESSONS) {
  test(`${name} can be read through`, async (t) => {
    const site = await serve(t, { isolated: true });
    const page = await openLesson(t, `${site.url}course/${name}.html`);
    await page.waitForSelector("figure > :defined + .embed-offer");
    const found = await page.$$("figure > :has(+ .embed-offer)");
    assert.equal(found.length, figures.length);
    for (const figure of found) assert.deepEqual(await figure.evaluate(watch), []);
    await assertReadableAtEveryWidth(page);
  });
}
