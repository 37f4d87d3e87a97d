import assert from "node:assert/strict";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { assertAccessible, VIEW_BROWSERS } from "./harness/index.mjs";
import { drop, openView, saved, scatteredRows, seeValue } from "./lab-views.mjs";
import { click, finalFingerprints, press, TINY, textOf, typeInto, waitForText } from "./run-view.mjs";

const densityErrorBelow = (page, bound) =>
  page.waitForFunction(
    (bound) => Number(document.querySelector("[data-metric=densityError]").textContent) < bound,
    {},
    bound,
  );

test("the Glass view relaxes to a formula, and keeps its glass when another is refused", async (t) => {
  const page = await openView(t, "glass?target=2%2Bcos(2*pi*y)&particles=500&box=0.4,1,0.4&v=1");
  await waitForText(page, "[data-control=play]", "Replay");
  await densityErrorBelow(page, 0.05);
  const before = await saved(page, "csv");
  assert.equal(Buffer.from(before).toString().trim().split("\n").length, 501);

  const enter = async (formula) => {
    await page.$eval("textarea[name=formula]", (box) => box.focus() ?? box.select());
    await page.keyboard.type(`${formula}\n`);
  };
  await enter("1 + <b>x</b>");
  await waitForText(page, ".files-pointer", "1 + <b>x</b>\n    ^");
  await enter("0.2 + x");
  await waitForText(page, ".notice", "negative");
  await assertAccessible(page);
  assert.deepEqual(await saved(page, "csv"), before);
});

test("a dropped picture or table becomes the target", async (t) => {
  const page = await openView(t, "glass?particles=100&v=1");
  await typeInto(page, "particles", "400");
  await waitForText(page, ".figure-facts", "400\u00a0particles");
  const halfBlack = await page.evaluate(async () => {
    const canvas = new OffscreenCanvas(40, 20);
    canvas.getContext("2d").fillRect(0, 0, 20, 20);
    return [...new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer())];
  });
  const shareOnLeft = async (box) => {
    await seeValue(page, "input[name=box]", box);
    await waitForText(page, "[data-control=play]", "Replay");
    const rows = Buffer.from(await saved(page, "csv"))
      .toString()
      .split("\n");
    return rows.filter((row) => row.startsWith("-")).length / 400;
  };
  await drop(page, { "half.png": halfBlack });
  assert.ok((await shareOnLeft("1,0.5,0.05")) > 0.75);
  await drop(page, { "ramp.txt": "x\trho\n-0.5\t1\n0.5\t5\n" });
  assert.ok((await shareOnLeft("1,1,0.5")) < 0.4);
});

for (const browser of VIEW_BROWSERS) {
  test(`a run leaves as tipsy and as a checkpoint, and both open in Inspect, in ${browser}`, async (t) => {
    const page = await openView(t, `run?${TINY}&kernel=C2&until=0.125&v=1`, { browser });
    await finalFingerprints(page);
    const [zip, checkpoint, csv] = [
      await saved(page, "tipsy"),
      await saved(page, "checkpoint"),
      await saved(page, "csv"),
    ];
    assert.deepEqual(Object.keys(unzipSync(zip)), [
      "gresho-c2.tipsy",
      "gresho-c2.tipsy.smooth",
      "gresho-c2.param",
    ]);

    await click(page, 'nav a[href="#/inspect"]');
    await waitForText(page, ".files-name", "example.tipsy");
    await drop(page, { "run.zip": zip });
    await waitForText(page, ".files-controls", "900 particles at t = 0.125");
    await drop(page, { "<i>saved": checkpoint });
    await waitForText(page, ".files-name", "<i>saved");
    assert.deepEqual(await saved(page, "csv"), csv);
  });
}

test("Inspect asks for the box, keeps its file past a bad one, compares kernels, relaxes and evolves", async (t) => {
  const page = await openView(t, "inspect");
  await waitForText(page, ".files-name", "example.tipsy");
  const requests = [];
  page.on("request", (request) => requests.push(request.method()));
  const rows = scatteredRows(300).map((row) => row.join(";").replaceAll(".", ","));
  await drop(page, { "mine.txt": ["X;Y;Z", ...rows].join("\r\n") });
  await waitForText(page, ".notice", "box is needed");
  await typeInto(page, "missing-box", "1,1,1");
  await waitForText(page, ".files-notes", "Wrapped");

  await drop(page, { "bad.csv": "x,y,z\n0,0,0\n0,0,NaN\n" });
  await waitForText(page, ".notice", "3: z is");
  assert.equal(await textOf(page, ".files-name"), "mine.txt");
  await press(page, "Compare kernels");
  await waitForText(page, "tbody th", "BUH");
  assert.equal(await textOf(page, "tbody td"), await textOf(page, "[data-metric=densityError]"));
  await assertAccessible(page);

  await press(page, "Relax");
  await densityErrorBelow(page, 0.02);
  await waitForText(page, "[data-control=play]", "Play");
  assert.equal(await textOf(page, ".clock-time"), "t = 0.000");
  await typeInto(page, "until", "0.2");
  await press(page, "Play");
  await waitForText(page, ".clock-time", "t = 0.200");
  assert.deepEqual(
    requests.filter((method) => method !== "GET"),
    [],
  );
});

test("Inspect opens a file with no box as an isolated cloud, and a reload keeps it so", async (t) => {
  const page = await openView(t, "inspect");
  await waitForText(page, ".files-name", "example.tipsy");
  await drop(page, { "cloud.csv": ["x,y,z", ...scatteredRows(300)].join("\n") });
  await waitForText(page, ".notice", "box is needed");
  await press(page, "Open it as an isolated cloud");
  await waitForText(page, ".files-notes", "the gas may leave it");
  await page.reload();
  await waitForText(page, ".files-notes", "the gas may leave it");
});

test("Inspect asks what unclear columns hold, and a 2D file goes out and in as HDF5", async (t) => {
  const page = await openView(t, "inspect");
  await waitForText(page, ".files-name", "example.tipsy");
  await drop(page, {
    "mine.txt": ["# <b>a b c", ...scatteredRows(300).map((row) => row.join(" "))].join("\n"),
  });
  await waitForText(page, ".files-columns", "<b>a");
  await waitForText(page, ".notice", "holds in the list below");
  await assertAccessible(page);
  await page.select("[name=column-1]", "x");
  await seeValue(page, "[name=column-1]", "x");
  await page.select("[name=column-3]", "y");
  await waitForText(page, ".notice", "box is needed");
  await typeInto(page, "missing-box", "1,1");
  await waitForText(page, ".inspect-facts", "300 particles at t = 0, in 2D; text");
  const csv = await saved(page, "csv");

  await click(page, "[data-format=tipsy]");
  await waitForText(page, ".notice", "cannot hold a 2D run");
  await drop(page, { "flat.zip": await saved(page, "hdf5") });
  await waitForText(page, ".inspect-facts", "in 2D; HDF5");
  const positions = (bytes) => String(Buffer.from(bytes)).match(/^[^,]*,[^,]*,[^,]*/gm);
  assert.deepEqual(positions(await saved(page, "csv")), positions(csv));
});

test("the Glass view works in 2D, maps a table's columns, and says when it misses", async (t) => {
  const page = await openView(t, "glass?dimensions=2&particles=100&v=1");
  await typeInto(page, "particles", "200");
  await waitForText(page, ".figure-facts", "200\u00a0particles");
  await drop(page, { "star.txt": "r log(rho)\n0 5\n0.2 5\n0.21 0\n" });
  await waitForText(page, ".notice", "log10(rho) or ln(rho)");
  await page.waitForSelector("[name=column-2]");
  await page.select("[name=column-2]", "log10(rho)");
  await waitForText(page, ".files-results .notice", "misses its target");
  await assertAccessible(page);
});
