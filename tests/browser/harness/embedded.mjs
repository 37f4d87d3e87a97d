// For tests of pages that embed the element.

import assert from "node:assert/strict";
import { asAttributes, nativeReport, TINY } from "../../support/runs.mjs";
import { html } from "./index.mjs";

/** For `waitForSelector`, which then polls. By default it waits for mutations, and sees none inside a shadow root. */
export const IN_SHADOW = { visible: true };

export const UNTIL = 0.03;
/** A tiny run that plays by itself to a set time. */
export const OPTIONS = { ...TINY, until: UNTIL };
export const ELEMENT = `<glassbox-sim ${asAttributes(OPTIONS)}></glassbox-sim>`;

/** The two lines that an author writes. */
export const twoLines = (library = "lib/glassbox.js") =>
  html(`<script type="module" src="${library}"></script>${ELEMENT}`);

let expected;
export function expectedFingerprint() {
  expected ??= nativeReport(TINY, UNTIL).fingerprint;
  return expected;
}

/** Waits for the element of a page or frame to play to its end, and checks its state and its picture. */
export async function assertPlays(frame, fingerprint = expectedFingerprint()) {
  const sim = await frame.waitForSelector("glassbox-sim:defined");
  await sim.evaluate((element) => element.scrollIntoView());
  await frame.waitForFunction(
    (element) => element.configs.length > 0 && !element.playing,
    { polling: 50 },
    sim,
  );
  assert.equal(await sim.evaluate(async (element) => (await element.report()).fingerprint), fingerprint);
  const hasPicture = (element) => {
    const context = new OffscreenCanvas(32, 32).getContext("2d");
    context.drawImage(element.shadowRoot.querySelector("[part=pictures] canvas"), 0, 0, 32, 32);
    return new Set(new Uint32Array(context.getImageData(0, 0, 32, 32).data.buffer)).size > 10;
  };
  await frame.waitForFunction(hasPicture, { polling: 50 }, sim);
}
