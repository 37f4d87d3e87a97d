import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { test } from "node:test";
import { COMMAND, scratchFolder } from "../support/paths.mjs";
import { assertAccessible } from "./harness/index.mjs";
import { leaveAndReturn, openView, see, seeValue, typeOver } from "./lab-views.mjs";
import { click, finalFingerprints, press, textOf } from "./run-view.mjs";

const START = ".sweep .primary";
const SMALL = "sweep?vary.nx=12,16&vary.kernel=C2,O64&dimensions=2&until=0.05&seeds=2&v=1";

async function start(page, words) {
  await see(page, `${words} · about`, START);
  await click(page, START);
}

test("a sweep's link runs, shows its slopes, and gives the command's CSV", async (t) => {
  const page = await openView(t, SMALL);
  await see(page, "8 runs to make");
  await start(page, "Run");
  await see(page, "Every run has been made");
  await see(page, "O64: slope", ".plot-legend");
  await assertAccessible(page);

  await press(page, "Command");
  await see(page, "glassbox sweep", ".notice");
  const [words] = /(?<=glassbox) sweep.*/.exec(await textOf(page, ".notice:not([hidden])"));
  const cwd = scratchFolder(t);
  const { finished } = JSON.parse(execSync(`${COMMAND}${words} --json --csv t.csv`, { cwd, stdio: "pipe" }));
  await page.evaluate(() => {
    HTMLAnchorElement.prototype.click = () => {};
    window.saved = new Promise((resolve) =>
      Object.assign(URL, { createObjectURL: (blob) => resolve(blob.text()) }),
    );
  });
  await press(page, "CSV");
  assert.equal(await page.evaluate(() => window.saved), String(execSync("cat t.csv", { cwd })));

  await page.reload();
  await see(page, "Every run has been made");
  await click(page, ".sweep-results tbody a");
  assert.deepEqual(await finalFingerprints(page), [finished.find(({ id }) => id === "1/1").fingerprint]);
});

test("a stopped sweep keeps its runs, and typed work outlasts a change of view, a reload and a link", async (t) => {
  const page = await openView(t, "sweep?vary.until=0.01,5000&dimensions=2&nx=12&seeds=1&v=1");
  await start(page, "Run");
  await see(page, "1 of 2 runs made");
  await press(page, "Stop");
  await see(page, "Continue", START);

  await typeOver(page, "[name=nx]", "many");
  await see(page, 'nx: "many" is not allowed', "[role=alert]");
  await leaveAndReturn(page, "kernels");
  await page.reload();
  await seeValue(page, "[name=nx]", "many");
  await page.goto(`${page.url().split("#")[0]}#/${SMALL}`);
  await press(page, "Undo opening the link");
  await seeValue(page, "[name=nx]", "many");
  await typeOver(page, "[name=nx]", "12");
  await see(page, "1 run to make");

  await typeOver(page, '[name="vary.until"]', "1e12");
  await see(page, "the limit is 48 hours", "[role=alert]");
  assert.ok(await page.$(`${START}:disabled`));
  await page.goto(`${page.url().split("#")[0]}#/${SMALL.slice(0, -4)}`);
  await see(page, "probably cut short");
});

test("unstable and warned runs are marked in the table", async (t) => {
  const page = await openView(t, "sweep?vary.courant=1,5&dimensions=2&nx=32&seeds=1&v=1");
  await start(page, "Run");
  await see(page, "1 unstable", "tbody");
  await see(page, "1 warned", "tbody");
  await see(page, "left out of the means", ".notice");
});

test("Should I switch? gives its time and its sources first, and no answer before its runs", async (t) => {
  const page = await openView(t, "sweep");
  await see(page, "27 runs to make");
  await see(page, "with 58 neighbours");
  await see(page, "no answer until every run");
  await page.select(".sweep-form select", "swift");
  await see(page, "SPHENIX");
  await typeOver(page, "[name=kernel]", "M6");
  await page.select(".sweep-form .fields > :nth-child(3) select", "hfact");
  await typeOver(page, "[name=width]", "1");
  await see(page, "with 113 neighbours");
  await page.waitForFunction(() => location.hash === "#/sweep?switch=swift&kernel=M6&hfact=1&seeds=3&v=1");
  await assertAccessible(page);
});
