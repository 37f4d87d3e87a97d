// What was written against a release's page, or kept from it, works on today's.

import assert from "node:assert/strict";
import { test } from "node:test";
import { openLibrary, openPage, serve } from "../browser/harness/index.mjs";
import { finalFingerprints, press, waitForText } from "../browser/run-view.mjs";
import { lost } from "./programs/facts.mjs";
import { converse, elementFacts, messageFacts, routeFacts } from "./programs/page.mjs";
import { RELEASES, TODAY } from "./sets.mjs";

const parametersOf = (hash) => [...new URLSearchParams(hash.split("?")[1])];

/** The page writes its address afresh from what it has understood, so nothing may be missing from it. */
async function assertUnderstood(page, link) {
  assert.equal(await page.$("[role=alert]:not([hidden])"), null);
  const now = Object.fromEntries(parametersOf(await page.evaluate(() => location.hash)));
  const read = (text) => (text?.startsWith("{") ? JSON.parse(text) : text);
  for (const [key, value] of parametersOf(link))
    if (key !== "v") assert.deepEqual(read(now[key]), read(value), key);
}

/** In the page: puts back what a release's page had stored. */
async function restore({ localStorage: items, indexedDB: records }) {
  Object.assign(localStorage, items);
  for (const { database, store, key, value } of records) {
    const opening = indexedDB.open(database);
    opening.onupgradeneeded = () => opening.result.createObjectStore(store);
    await new Promise((resolve) => opening.addEventListener("success", resolve));
    const writing = opening.result.transaction(store, "readwrite");
    writing.objectStore(store).put(value, key);
    await new Promise((resolve) => writing.addEventListener("complete", resolve));
  }
}

test("the element has every attribute, method, event and style hook that it had", async (t) => {
  const now = await elementFacts(await openLibrary(t, await serve(t)));
  for (const { version, facts } of RELEASES) assert.deepEqual(lost(facts("element"), now), [], version);
});

test("every route still opens", async (t) => {
  const site = await serve(t, { isolated: true });
  const now = await routeFacts(await openPage(t, `${site.url}#/inspect`));
  // The course has taken the tutorial's place in the masthead.
  if ((await fetch(`${site.url}tutorial/`)).ok) now.routes.push("tutorial/");
  for (const { version, facts } of RELEASES) assert.deepEqual(lost(facts("routes"), now), [], version);
});

for (const { version, json, path } of RELEASES) {
  test(`${version}: the iframe answers its messages as it did`, async (t) => {
    const { source, sent, answered } = json("messages.json");
    const page = await openPage(t, `${(await serve(t)).url}blank.html`);
    assert.deepEqual(lost(answered, messageFacts(await page.evaluate(converse, source, sent))), []);
  });

  test(`${version}: its links open as what they were`, async (t) => {
    const [site, links] = [await serve(t, { isolated: true }), json("links.json")];
    const page = await openPage(t, site.url + links.run);
    assert.equal((await finalFingerprints(page)).length, 2);
    await assertUnderstood(page, links.run);
    for (const [link, selector, words] of [
      [links.glass, "[data-control=play]", "Replay"],
      [links.kernels, ".kernels-card", json("blend.kernel.json").name],
      [links.reproduce, ".badge", "Quick size"],
    ]) {
      await page.goto(site.url + link);
      await waitForText(page, selector, words);
      await assertUnderstood(page, link);
    }
  });

  test(`${version}: the browser's cells, kernel, search and theme are still there`, async (t) => {
    const [site, stored] = [await serve(t, { isolated: true }), json("browser-storage.json")];
    const page = await openPage(t, `${site.url}blank.html`);
    await page.evaluate(restore, stored);
    await page.goto(`${site.url}#/reproduce?size=quick`);
    const { cells } = stored.indexedDB[0].value;
    if (version !== TODAY) {
      await press(
        page,
        `Glassbox ${version}, quick size: ${cells.length} ${cells.length === 1 ? "cell" : "cells"}`,
      );
      await waitForText(page, ".notice", `run by Glassbox ${version}`);
    }
    for (const { id } of cells) await page.waitForSelector(`[data-cell="${id}"][data-done]`);

    await page.goto(`${site.url}#/kernels`);
    await waitForText(page, ".kernels-card", json("blend.kernel.json").name);
    await page.goto(`${site.url}#/kernels?tab=optimise`);
    await waitForText(page, ".kernels-search", "raise the number of evaluations");
    if (version !== TODAY) await waitForText(page, ".kernels-search .notice", `Glassbox ${version} made`);
    assert.equal(
      await page.evaluate(() => document.documentElement.style.colorScheme),
      stored.localStorage["glassbox.theme"],
    );
  });

  test(`${version}: the Inspect view opens a checkpoint, and says whether it is another version's`, async (t) => {
    const page = await openPage(t, `${(await serve(t, { isolated: true })).url}#/inspect`);
    await (await page.waitForSelector("input[type=file]")).uploadFile(path("stored/run.checkpoint"));
    await waitForText(page, "main", version === TODAY ? "run.checkpoint" : "so it may not go on bit for bit");
  });
}
