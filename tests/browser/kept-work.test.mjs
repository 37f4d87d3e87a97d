// Nothing that a user typed or made in the Kernels, Glass and Inspect views is lost, and they claim only what happened.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { assertAccessible, until } from "./harness/index.mjs";
import {
  drop,
  leaveAndReturn,
  openView,
  saved,
  scatteredRows,
  see,
  seeValue,
  typeOver,
} from "./lab-views.mjs";
import { click, frames, press, textOf, typeInto } from "./run-view.mjs";

const OWN_CARD = ".kernels-card:first-child";
const COEFFICIENTS = ".kernels-make textarea";
const TABLE = "textarea[name=table]";

const shelfOf = (page) => page.$$eval("[name=shelf] option", (options) => options.map(({ text }) => text));
const rowsOf = (bytes) => Buffer.from(bytes).toString().trim().split("\n").slice(1);
const shareOnLeft = (rows) => rows.filter((row) => row.startsWith("-")).length / rows.length;
const kernelLink = (kernel) => `kernels?show=C2&kernel=${encodeURIComponent(JSON.stringify(kernel))}&v=1`;
const follow = (page, link) => page.evaluate((link) => location.assign(`#/${link}`), link);

function slide(page, name, value) {
  const set = (slider, value) => {
    slider.value = value;
    slider.dispatchEvent(new Event("input"));
  };
  return page.$eval(`input[aria-label=${name}]`, set, value);
}

test("the shelf keeps every kernel, with its blend, its polynomial and its self-weights", async (t) => {
  const selfWeights = { gdsph: [[32, 0.9123]], isph: [] };
  const page = await openView(t, kernelLink({ name: "Ours", blend: { C2: 1, C4: 0 }, selfWeights }));
  await see(page, "0.9123", OWN_CARD);

  // C2 is 1 − 10q² + 20q³ − 15q⁴ + 4q⁵, and C4 begins with 1 − 28/3 q².
  await press(page, "Polynomial");
  await see(page, "1 − 10q²", OWN_CARD);
  await page.reload();
  await see(page, "Your polynomial", OWN_CARD);
  await press(page, "Blend");
  await see(page, "0.9123", OWN_CARD);
  await slide(page, "C4", 1);
  await slide(page, "C2", 0);
  await press(page, "Polynomial");
  await page.waitForFunction(
    (box) => document.querySelector(box).value.startsWith("-9.333"),
    {},
    COEFFICIENTS,
  );
  await press(page, "Undo the change of a calibrated shape");
  await see(page, "0.9123", OWN_CARD);

  await press(page, "Polynomial");
  await typeOver(page, COEFFICIENTS, "(/ -3.0_dp, 2.0_dp /)");
  await see(page, "1 − 3q² + 2q³", OWN_CARD);
  await press(page, "Replace by a fit to the blend");
  await see(page, "1 − 10q²", OWN_CARD);
  await press(page, "Undo replacing the coefficients");
  await seeValue(page, COEFFICIENTS, "(/ -3.0_dp, 2.0_dp /)");
  await typeOver(page, COEFFICIENTS, "-3, half typed");
  await leaveAndReturn(page);
  await seeValue(page, COEFFICIENTS, "-3, half typed");

  const theirs = kernelLink({ name: "Theirs", blend: { M4: 1 } });
  await follow(page, theirs);
  await see(page, "Theirs", OWN_CARD);
  await drop(page, { "third.json": JSON.stringify({ name: "Ours", blend: { C6: 1 } }) });
  await see(page, "Ours", OWN_CARD);
  await follow(page, theirs);
  await see(page, "Theirs", OWN_CARD);
  assert.deepEqual(await shelfOf(page), ["Ours", "Theirs", "Ours (2)"]);
  await click(page, "[aria-label='Delete this kernel']");
  // A reload takes its address from the browser's own process, which hears of a change a moment late.
  await until(() => !page.url().includes("Theirs"));
  await page.reload();
  await see(page, "Ours", OWN_CARD);
  assert.deepEqual(await shelfOf(page), ["Ours", "Ours (2)"]);
  await press(page, "Undo deleting Theirs");
  await see(page, "Theirs", OWN_CARD);
  await assertAccessible(page);

  await page.select("[name=shelf]", await page.$eval("[name=shelf] option", ({ value }) => value));
  await seeValue(page, COEFFICIENTS, "-3, half typed");
  await press(page, "Blend");
  await see(page, "0.9123", OWN_CARD);
});

test("an opened search and typed settings outlast a reload, and replacing a search can be undone", async (t) => {
  const page = await openView(t, "kernels?tab=optimise&v=1");
  const stored = (name) => readFileSync(new URL(`../releases/0.1.0/stored/${name}`, import.meta.url));
  await see(page, "0 of 120");
  await drop(page, { "finished.json": stored("finished.search.json") });
  await see(page, "16 of 16");
  await page.reload();
  await see(page, "The winner on unseen seeds");
  await drop(page, { "other.json": stored("unfinished.search.json") });
  await see(page, "Resume");
  await press(page, "Undo opening other.json");
  await see(page, "16 of 16");
  await typeOver(page, "[name=neighbours]", "3");
  await page.reload();
  await seeValue(page, "[name=neighbours]", "3");
  await see(page, "from 16 to 512");
});

test("the Glass view applies edits in order, saves only a finished glass, and keeps its table", async (t) => {
  const page = await openView(t, "glass?dimensions=2&particles=100&v=1");
  await typeOver(page, "[name=particles]", "300");
  await press(page, "Table");
  const ramp = "x, density\n-0.5, 9\n0.5, 1";
  await typeOver(page, TABLE, ramp);
  const rows = rowsOf(await saved(page, "csv"));
  assert.equal(rows.length, 300);
  // The ramp has 70% of its mass on the left, and the example that it replaced has 34%.
  assert.ok(
    Math.abs(shareOnLeft(rows) - 0.7) < 0.05,
    `${shareOnLeft(rows)} of the particles are on the left`,
  );
  await see(page, "Replay");
  assert.deepEqual(rowsOf(await saved(page, "csv")), rows, "the first file was not the finished glass");

  await leaveAndReturn(page);
  await seeValue(page, TABLE, ramp);
  await press(page, "Replay");
  assert.deepEqual(rowsOf(await saved(page, "csv")), rows);
  await page.reload();
  await seeValue(page, TABLE, ramp);
  await see(page, "300\u00a0particles");
  assert.deepEqual(rowsOf(await saved(page, "csv")), rows);

  const mirrored = "x, density\n-0.5, 1\n0.5, 9";
  await typeOver(page, TABLE, mirrored);
  await page.select("[name=kernel]", "C4");
  assert.ok(shareOnLeft(rowsOf(await saved(page, "csv"))) < 0.35);
  await see(page, "C4", ".run-figure");

  await drop(page, { "flat.txt": "x rho\n-0.5 1\n0.5 1\n" });
  await press(page, "Undo opening flat.txt");
  await seeValue(page, TABLE, mirrored);
  await follow(page, "glass?dimensions=2&target=sphere&particles=100&v=1");
  await see(page, "100\u00a0particles");
  await press(page, "Undo opening the link");
  await see(page, "300\u00a0particles");
  await typeOver(page, TABLE, "x, density\n0, nothing");
  // The press applies the edit, whose refusal must not move the button from under the pointer.
  await page.hover("[data-format=csv]");
  await page.mouse.down();
  await frames(page, 20);
  await page.mouse.up();
  await see(page, "Your last change was refused");
  await assertAccessible(page);
});

test("Inspect keeps its file, columns and time, asks for each file's box, and measures what is shown", async (t) => {
  const page = await openView(t, "inspect");
  await see(page, "example.tipsy");
  const text = (count) =>
    ["x,y,a,b,c,d", ...scatteredRows(count).map(([x, y, z]) => [x, y, z, 0, 0, 0])].join("\n");
  await drop(page, { "first.csv": text(200) });
  await see(page, "first.csv is not open yet");
  await typeInto(page, "missing-box", "1,1");
  await see(page, "200 particles at t = 0");
  await drop(page, { "second.csv": text(300) });
  await see(page, "second.csv is not open yet");
  await page.keyboard.press("Enter");
  await see(page, "300 particles at t = 0");

  await click(page, ".files-columns summary");
  await page.focus("[name=column-3]");
  await page.select("[name=column-3]", "vx");
  await see(page, "Velocity", ".live-plots");
  await seeValue(page, "[name=column-3]", "vx");
  await seeValue(page, "[name=column-4]", "-");
  assert.equal(await page.evaluate(() => document.activeElement.name), "column-3");

  await typeInto(page, "until", "0.05");
  await press(page, "Play");
  await see(page, "t = 0.0500", ".clock-time");
  const evolved = await saved(page, "csv");
  await leaveAndReturn(page);
  await see(page, "t = 0.0500", ".clock-time");
  await page.reload();
  await see(page, "t = 0.0500", ".clock-time");
  await seeValue(page, "[name=column-3]", "vx");
  assert.deepEqual(await saved(page, "csv"), evolved);

  const errors = () => Promise.all([textOf(page, "tbody td"), textOf(page, "[data-metric=densityError]")]);
  await press(page, "Compare kernels");
  await see(page, "BUH", "tbody");
  const [later] = await errors();
  await click(page, "[data-control=reset]");
  await see(page, "The particles at t = 0,");
  await see(page, "BUH", "tbody");
  await until(async () => new Set(await errors()).size === 1);
  assert.notEqual((await errors())[0], later);

  await press(page, "Undo opening second.csv");
  await see(page, "200 particles at t = 0");
  await assertAccessible(page);
});

test("Inspect says that a file is too large to keep, and takes up its settings when it comes again", async (t) => {
  const page = await openView(t, "inspect");
  const rows = ["x,y", ...scatteredRows(200).map(([x, y]) => [x, y])].join("\n");
  // The file only claims its size to the page, which spares the test 65 MiB.
  const dropLarge = async () => {
    await page.evaluate(() => void Object.defineProperty(File.prototype, "size", { value: 65 * 2 ** 20 }));
    await drop(page, { "large.csv": rows });
  };
  await see(page, "example.tipsy");
  await dropLarge();
  await see(page, "large.csv is not open yet");
  await typeInto(page, "missing-box", "1,1");
  await see(page, "large.csv is too large for the browser to keep");
  await page.select("[name=kernel]", "C6");
  await see(page, "C6", ".run-figure");
  await page.reload();
  await see(page, "Drop it again to go on");
  await dropLarge();
  await see(page, "200 particles at t = 0");
  await seeValue(page, "[name=kernel]", "C6");
});
