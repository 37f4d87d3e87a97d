// The places where a run is timed. Each has `time(config, until, threads, copy)`, which gives { report, timings }.
// Calls with different `copy` numbers can run at once. `peakBytes()` is the memory that a host's one run took.

import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { launchBrowser } from "../../tests/browser/harness/browsers.mjs";
import { withWorkersWatched } from "../../tests/browser/harness/workers.mjs";
import { ROOT } from "../../tests/support/paths.mjs";
import { ISOLATION_HEADERS, serveStatic } from "../static-server.mjs";

/** A process's peak resident memory in bytes, where the system tells it. */
function peakMemory(pid) {
  try {
    return 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1]);
  } catch {
    return undefined;
  }
}

function native(root) {
  let bytes;
  async function time({ problem = "gresho", ...config }, until, threads) {
    const flags = Object.entries({ ...config, until, threads }).map(([key, value]) => `--${key}=${value}`);
    const running = promisify(execFile)(join(root, "target/release/glassbox"), [
      "run",
      problem,
      ...flags,
      "--timings",
    ]);
    const watch = setInterval(() => {
      bytes = peakMemory(running.child.pid) ?? bytes;
    }, 10);
    const { stdout } = await running.finally(() => clearInterval(watch));
    return JSON.parse(stdout);
  }
  return { time, peakBytes: () => bytes, close() {} };
}

/** Runs in the page. Engines are kept, so that each relaxes a glass once and compiles its code once. */
async function timeInPage(config, until, threads, copy = 0) {
  const { createEngine } = await import("./lib/glassbox.js");
  window.engines ??= {};
  window.engines[[threads, copy]] ??= await createEngine({ threads });
  const engine = window.engines[[threads, copy]];
  if (engine.threads !== threads) throw new Error(`Asked for ${threads} threads: ${engine.mode.reason}`);
  const start = performance.now();
  const sim = await engine.create(config);
  const ready = performance.now();
  await sim.runUntil(until);
  // As the page's author would see it, with the messages to and from the worker.
  const seconds = { setup: (ready - start) / 1000, run: (performance.now() - ready) / 1000 };
  const result = { report: { ...(await sim.report()), seconds }, timings: await sim.timings() };
  await sim.dispose();
  return result;
}

async function inBrowser(name, root) {
  const routes = { "bench.html": "<!doctype html><title>Benchmark</title>" };
  const server = await serveStatic({ root: join(root, "dist"), headers: ISOLATION_HEADERS, routes });
  const browser = await launchBrowser(name);
  const page = await browser.newPage();
  await withWorkersWatched(page);
  await page.goto(`${server.url}bench.html`);
  return {
    // Wasm's memory never shrinks, so its size is its peak.
    peakBytes: () => page.evaluate(() => askEngine("memoryBytes")),
    time: (...what) => page.evaluate(timeInPage, ...what),
    close: () => Promise.all([browser.close(), server.close()]),
  };
}

export const HOSTS = ["native", "chromium", "firefox"];

/** `root` is a checkout that has been built. */
export async function withHost(name, use, root = ROOT) {
  const host = name === "native" ? native(root) : await inBrowser(name, root);
  try {
    return await use(host);
  } finally {
    await host.close();
  }
}
