// The first lesson as a reader meets it, and the tutorial's old address. course.slow.mjs reads every lesson.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assertReadableAtEveryWidth, openLesson } from "./course-pages.mjs";
import { html, openPage, serve, until } from "./harness/index.mjs";

test("a reader measures the first lesson's answer, and takes its figure to another page", async (t) => {
  const site = await serve(t, { isolated: true, base: "/glassbox/" });
  const page = await openLesson(t, `${site.url}course/density.html`);
  const part = (selector) => until(() => page.$(selector));
  const textOf = async (selector) => (await part(selector)).evaluate((one) => one.textContent);

  await page.$eval("#chance", (figure) => figure.scrollIntoView());
  const slider = await part("#chance glassbox-sim >>> .slider input");
  await until(async () => /^1\./.test(await textOf("#chance glassbox-sim >>> .readout dd")));
  await slider.press("End");
  await until(async () => (await textOf("#chance glassbox-sim >>> .figure-facts")).includes("128"));
  const mean = await until(async () => Number(await textOf("#chance glassbox-sim >>> .readout dd")));
  await (await part("glassbox-question >>> input")).type(`${((mean - 1) * 128).toFixed(1)}\n`);
  assert.equal(await textOf("glassbox-question >>> .verdict"), "That is right.");

  await page.click("#chance .embed-offer summary");
  const element = await textOf("#chance .embed-offer pre");
  await page.click("#chance .embed-offer [value=iframe]");
  const mine = html(element + (await textOf("#chance .embed-offer pre")));
  const fingerprintIn = async (frame, selector) => {
    const sim = await frame.waitForSelector(`${selector}:defined`);
    return sim.evaluate(async (one) => (await one.report()).fingerprint);
  };
  const original = await fingerprintIn(page, "#chance glassbox-sim");
  await assertReadableAtEveryWidth(page);

  await page.goto(`${site.url}blank.html`);
  await page.setContent(mine);
  assert.equal(await fingerprintIn(page, "glassbox-sim"), original);
  await page.$eval("iframe", (frame) => frame.scrollIntoView());
  assert.equal(
    await fingerprintIn(await page.waitForFrame((frame) => frame.url().includes("embed")), "glassbox-sim"),
    original,
  );
});

test("the tutorial's address and its anchors lead to their places in the course", async (t) => {
  const lesson = html("");
  const routes = Object.fromEntries(
    ["index", "density", "glass", "choosing"].map((name) => [`course/${name}.html`, lesson]),
  );
  const site = await serve(t, { base: "/glassbox/", routes });
  const page = await openPage(t, `${site.url}blank.html`);
  const places = {
    "": /course\/$/,
    "#gone": /course\/$/,
    "#kernel": /density.html#counting/,
    "#chance": /density.html#chance/,
    "#glass": /glass.html#the-particles/,
    "#stir": /glass.html#rows/,
    "#pairing": /glass.html#some-kernels/,
    "#optimised": /choosing.html#/,
  };
  for (const [anchor, place] of Object.entries(places)) {
    await page.goto(`${site.url}blank.html`);
    await page.evaluate((address) => location.assign(address), `tutorial/${anchor}`);
    await until(() => place.test(page.url()));
  }
});
