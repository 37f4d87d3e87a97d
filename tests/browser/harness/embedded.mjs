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

/** Run before a page loads. Keeps `window.workers`, those alive, and adds `askEngine(name)` for the worker's own calls. */
export function watchWorkers() {
  window.workers = new Set();
  window.workersStarted = 0;
  window.callsSent = [];
  window.Worker = class extends Worker {
    constructor(...args) {
      super(...args);
      workers.add(this);
      workersStarted += 1;
    }
    postMessage(message, transfer) {
      if (message.type === "call") callsSent.push(message);
      super.postMessage(message, transfer);
    }
    terminate() {
      workers.delete(this);
      super.terminate();
    }
  };
  let id = -1;
  window.askEngine = (name) =>
    new Promise((resolve) => {
      const [engine] = workers;
      const asked = id--;
      engine.addEventListener("message", ({ data }) => data.id === asked && resolve(data.value));
      engine.postMessage({ type: "call", id: asked, name, args: [] });
    });
}

export const withWorkersWatched = (page) => page.evaluateOnNewDocument(watchWorkers);
