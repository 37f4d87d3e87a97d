// The wheel in a real JupyterLab, in Chromium. GLASSBOX_SCREENSHOT names a file for a picture of the notebook.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { createEngine } from "../../dist/lib/glassbox.js";
import { assertPlays, expectedFingerprint, OPTIONS, UNTIL } from "../browser/harness/embedded.mjs";
import { defer, openPage, until } from "../browser/harness/index.mjs";
import { scratchFolder } from "../support/paths.mjs";
import { nativeReport } from "../support/runs.mjs";
import { builtWheel, environmentWith } from "./environment.mjs";

const CELLS = [
  `import glassbox\nsim = glassbox.Sim(**${JSON.stringify(OPTIONS)})\nsim`,
  'glassbox.run("gresho", dimensions=2, nx=12, until=1e6)',
];

/** Starts JupyterLab on a notebook of `CELLS`, with none of this machine's settings. Gives the notebook's address. */
async function startLab(t, programs) {
  const [folder, token] = [scratchFolder(t), randomUUID()];
  const cell = (source, at) => ({
    cell_type: "code",
    id: `cell-${at}`,
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  });
  const metadata = { kernelspec: { name: "python3", display_name: "Python 3" } };
  const notebook = { nbformat: 4, nbformat_minor: 5, metadata, cells: CELLS.map(cell) };
  writeFileSync(join(folder, "lesson.ipynb"), JSON.stringify(notebook));
  const options = `--no-browser --ip=127.0.0.1 --port=0 --IdentityProvider.token=${token} --LabApp.news_url=
    --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate --LabApp.extension_manager=readonly
    --LabApp.expose_app_in_browser=True ${process.getuid?.() === 0 ? "--allow-root" : ""}`;
  const env = { PATH: programs, HOME: folder };
  const lab = spawn(join(programs, "jupyter-lab"), options.trim().split(/\s+/), { cwd: folder, env });
  const ended = once(lab, "exit");
  defer(t, () => lab.kill() && ended);
  let log = "";
  lab.stderr.on("data", (text) => {
    log += text;
  });
  const origin = await until(() => {
    assert.equal(lab.exitCode, null, log);
    return /http:\/\/127\.0\.0\.1:[1-9]\d*(?=\/)/.exec(log)?.[0];
  });
  return `${origin}/lab/tree/lesson.ipynb?token=${token}`;
}

const kernelIsIdle = (page) =>
  page.waitForFunction(
    () => window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status === "idle",
    { polling: 100 },
  );

/** Runs Python in the notebook's kernel, and gives what it prints. */
const python = (page, code) =>
  page.evaluate(async (code) => {
    const request = jupyterapp.shell.currentWidget.sessionContext.session.kernel.requestExecute({ code });
    let printed = "";
    request.onIOPub = ({ content }) => {
      printed += content.text ?? content.evalue ?? "";
    };
    await request.done;
    return printed.trim();
  }, code);

const startCell = (page, at) =>
  page.evaluate((at) => {
    jupyterapp.shell.currentWidget.content.activeCellIndex = at;
    void jupyterapp.commands.execute("notebook:run-cell");
  }, at);

const reported = (page, fingerprint) =>
  until(async () => (await python(page, "print(sim.report.get('fingerprint'))")) === fingerprint);

test("the wheel in JupyterLab", async (t) => {
  const address = await startLab(t, environmentWith(t, builtWheel(t), "jupyterlab"));
  const requests = [];
  const page = await openPage(t, address, {
    viewport: { width: 1100, height: 1000 },
    prepare: (page) => page.on("request", (request) => requests.push(request.url())),
    // JupyterLab has much to say on its console. An uncaught error still fails the test.
    allow: [/^(?!uncaught)/],
  });
  await kernelIsIdle(page);

  await t.test("plays with the command's bits, and tells Python", async () => {
    await startCell(page, 0);
    await assertPlays(page);
    await reported(page, expectedFingerprint());
  });

  await t.test("runs every problem", async () => {
    const engine = await createEngine({ threads: 1 });
    const { choices } = (await engine.catalogue()).keys.find(({ name }) => name === "problem");
    await engine.dispose();
    assert.ok(choices.includes("formula") && choices.includes("dambreak"));
    for (const problem of choices) {
      const config = { problem, dimensions: 2, nx: 16 };
      const time = problem === "glass" ? 0 : UNTIL;
      await python(page, `sim.options = ${JSON.stringify({ ...config, until: time })}`);
      await reported(page, nativeReport(config, time).fingerprint);
    }
  });

  await t.test("keeps the keys that are pressed in it from JupyterLab's shortcuts", async () => {
    const config = { problem: "gresho", dimensions: 2, nx: 32, colour: "dye", until: 0.5, kernel: "O64" };
    await python(page, `sim.options = ${JSON.stringify({ ...config, compare: { kernel: "C2" } })}`);
    await until(async () => (await python(page, "print(sim.report.get('time'))")) === "0.5");
    if (process.env.GLASSBOX_SCREENSHOT) await page.screenshot({ path: process.env.GLASSBOX_SCREENSHOT });
    await page.focus("glassbox-sim >>> input[type=range]");
    assert.equal(await page.evaluate(() => document.activeElement.localName), "glassbox-sim");
    // These would add a cell above and a cell below.
    await page.keyboard.type("ab");
    await python(page, "");
    assert.equal(await page.evaluate(() => jupyterapp.shell.currentWidget.model.cells.length), CELLS.length);
  });

  await t.test("shows a bar for a long run, and stops it at an interrupt", async () => {
    await startCell(page, 1);
    await page.waitForSelector(".widget-hprogress");
    await page.evaluate(() => jupyterapp.commands.execute("notebook:interrupt-kernel"));
    await page.waitForSelector("::-p-text(KeyboardInterrupt)");
    await page.waitForSelector(".widget-hprogress", { hidden: true });
  });

  await t.test("comes back after a reload", async () => {
    await page.$eval("glassbox-sim", (sim) => sim.scrollIntoView());
    await python(page, `sim.options = ${JSON.stringify(OPTIONS)}`);
    await reported(page, expectedFingerprint());
    await page.evaluate(() => jupyterapp.shell.currentWidget.context.save());
    page.on("dialog", (dialog) => dialog.accept());
    await page.reload();
    await assertPlays(page);
  });

  await t.test("asks no other host for anything", () => {
    const elsewhere = requests.filter(
      (url) => /^https?:/.test(url) && !url.startsWith(new URL(address).origin),
    );
    assert.deepEqual(elsewhere, []);
  });
});
