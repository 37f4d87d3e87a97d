import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "../support/paths.mjs";
import { assertAccessible, openPage, serve } from "./harness/index.mjs";
import { see } from "./lab-views.mjs";
import { click, press, textOf, typeInto, waitForText } from "./run-view.mjs";

async function openKernels(t, query = "") {
  const server = await serve(t, { isolated: true });
  const page = await openPage(t, `${server.url}#/kernels?${query}`);
  await page.waitForSelector(".kernels-card");
  return page;
}

function enter(page, selector, value) {
  const set = (control, value) => {
    control.value = value;
    control.dispatchEvent(new Event("input"));
  };
  return page.$eval(selector, set, value);
}

test("a kernel is blended, pasted, refused, warned about, linked and run against C2", async (t) => {
  const page = await openKernels(t, "show=C2");
  await press(page, "M4");
  await waitForText(page, ".kernels-card", "Transform negative from 4.0π");

  await enter(page, "input[aria-label=BUH]", 0);
  await enter(page, "input[aria-label=C6]", 0);
  await waitForText(page, ".kernels-card:first-child", "σ = 2.72837");

  await press(page, "Polynomial");
  await page.waitForSelector(".kernels-editor textarea", { visible: true });
  await enter(page, ".kernels-editor textarea", "-10, 20, -15");
  await waitForText(page, ".kernels-editor [role=alert]", "does not vanish at the edge");
  assert.equal(await page.$(".kernels-actions a[href]"), null);
  await enter(page, ".kernels-editor textarea", "{−3.d0 & 2.0f}");
  await enter(page, ".kernels-editor input[type=text]", "<b>Cubic</b>");
  await waitForText(page, ".kernels-card:first-child h3", "<b>Cubic</b>");
  assert.match(await textOf(page, ".kernels-card"), /w\(q\) = 1 − 3q² \+ 2q³.*turns negative/);
  await press(page, "Python");
  await waitForText(page, ".kernels-code", "def dw_dq(q):");
  await assertAccessible(page);

  await page.waitForFunction(() => location.hash.includes("Cubic"));
  const elsewhere = await openPage(t, page.url());
  await waitForText(elsewhere, ".kernels-card", "w(q) = 1 − 3q² + 2q³");
  assert.equal((await elsewhere.$$(".kernels-card")).length, 3);
  await click(elsewhere, ".kernels-actions a");
  await waitForText(elsewhere, "[data-view=run]", "<b>Cubic</b>");
});

test("a file opens in the editor and is calibrated, and a bad file or link changes nothing", async (t) => {
  const page = await openKernels(t, "show=C2,C3&kernel=%7B%22poly");
  await waitForText(page, "[role=alert]", "cut short");
  const open = async (name, kernel) => {
    const path = join(scratchFolder(t), name);
    writeFileSync(path, Buffer.from(`\ufeff${JSON.stringify(kernel)}`, "utf16le"));
    await (await page.$(".kernels-actions input[type=file]")).uploadFile(path);
  };
  const weights = (fewest) => [fewest, 512].map((neighbours) => [neighbours, 0.5]);
  await open("good.json", {
    name: "Good",
    blend: { C2: 1 },
    selfWeights: { gdsph: weights(24), isph: weights(16) },
  });
  await waitForText(page, ".notice", "Good lacks self-weights");
  await press(page, "Calibrate");
  await waitForText(page, ".kernels-code", "GDSPH is calibrated from 16 to 512");
  assert.match(await textOf(page, ".kernels-card tbody tr"), /self-weight0\.[78]\d{3}0\.5000/);

  await open("bad.json", { blend: { C2: -1 } });
  await waitForText(page, "[role=alert]", "“bad.json” could not be opened. kernel: it cannot be normalised");
  assert.equal(await textOf(page, ".kernels-card h3"), "Good");
});

test("a search survives a reload, resumes, and hands its winner to the editor", async (t) => {
  const page = await openKernels(t);
  await press(page, "Optimise");
  await typeInto(page, "neighbours", "3");
  await waitForText(page, ".kernels-search [role=alert]", "from 16 to 512");
  for (const [name, text] of Object.entries({ neighbours: "20", nx: "6", checkNx: "6", evaluations: "5000" }))
    await typeInto(page, name, text);
  await waitForText(page, ".readouts", "0 of 5000");
  await press(page, "Start");
  const counted = async () => Number.parseInt(await textOf(page, ".kernels-search .readout dd"), 10);
  await page.waitForFunction(
    () => Number.parseInt(document.querySelector(".readout dd").textContent, 10) >= 3,
  );
  await page.waitForFunction(() => location.hash.includes("tab=optimise"));
  const before = await counted();

  await page.reload();
  await waitForText(page, ".kernels-search h2", "Stopped");
  const kept = await counted();
  assert.ok(kept >= before, `${kept} evaluations are left of ${before}`);
  await typeInto(page, "evaluations", String(kept + 2));
  await waitForText(page, ".readouts", `${kept} of ${kept + 2}`);
  await press(page, "Resume");
  await waitForText(page, ".kernels-search table", "OG32");
  await assertAccessible(page);
  await press(page, "Inspect and export");
  await waitForText(page, ".kernels-make:not([hidden]) .kernels-card h3", "Optimised");
});

test("2D reaches the formulas, the code, the run against C2 and the search, and nothing is lost on leaving", async (t) => {
  const page = await openKernels(t, "show=C2");
  await press(page, "2D");
  await waitForText(page, ".kernels-card", "σ = 2.22817");
  await press(page, "Phantom");
  await see(page, "The code could not be written.");
  await press(page, "SWIFT");
  await see(page, "SWIFT", ".kernels-code");
  await press(page, "Fortran");
  await waitForText(page, ".kernels-code", "module kernel_mine_2d");
  assert.match(await page.$eval(".kernels-actions a", ({ href }) => href), /dimensions=2.*neighbours=24/);
  await press(page, "Polynomial");
  await page.waitForSelector(".kernels-editor textarea", { visible: true });
  await enter(page, ".kernels-editor textarea", "-10, 20,");

  await press(page, "Optimise");
  await page.select("[name=objective]", "gresho");
  await page.waitForSelector("[name=viscosity]:enabled");
  await page.select("[name=viscosity]", "reconstructed");
  await page.select("[name=dimensions]", "2");
  await waitForText(page, ".kernels-search .plot-title", "Hankel");

  await click(page, "nav a[href='#/reproduce']");
  await page.waitForSelector(".reproduce-side");
  await click(page, "nav a[href='#/kernels']");
  await page.waitForSelector(".kernels-search:not([hidden])");
  const fields = "textarea, [name=dimensions], [name=viscosity], [name=nx]";
  const values = await page.$$eval(fields, (all) => all.map(({ value }) => value));
  assert.deepEqual(values, ["-10, 20,", "2", "reconstructed", "64"]);
  assert.match(await textOf(page, ".kernels-code"), /module kernel_c2_2d/);

  await page.waitForFunction(() => location.hash.includes("dimensions=2"));
  await waitForText(await openPage(t, page.url()), ".kernels-card", "σ = 2.22817");
});
