// Finds and starts the machine's own Chromium and Firefox. WebKit has its own driver, in webkit.mjs.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import puppeteer from "puppeteer-core";

const COMMANDS = {
  chromium: ["chromium", "chromium-browser", "google-chrome"],
  firefox: ["firefox-esr", "firefox"],
  webkit: ["WebKitWebDriver"],
};

/** Chromium starts these with every window, though no test uses them. */
const IDLE_PROCESSES = ["SpareRendererForSitePerProcess", "WebUIOmniboxPopup", "WebUIOmniboxAimPopup"];

/** Those that Puppeteer drives. */
export const BROWSERS = ["chromium", "firefox"];

/** For long tests of the page whose engine and embeds other tests check in each browser. `test-slow` sets Firefox. */
export const VIEW_BROWSERS = [process.env.GLASSBOX_VIEW_BROWSER ?? "chromium"];

export function executableOf(name) {
  const setting = `GLASSBOX_${name.toUpperCase()}`;
  const onPath = COMMANDS[name].flatMap((command) =>
    process.env.PATH.split(delimiter).map((dir) => join(dir, command)),
  );
  const found = process.env[setting] ?? onPath.find(existsSync);
  if (!found) throw new Error(`${name} is not on PATH: install it, or set ${setting} to its executable`);
  return found;
}

/** A new headless browser. The caller closes it. */
export function launchBrowser(name = "chromium") {
  const common = { executablePath: executableOf(name), protocolTimeout: 900_000, timeout: 120_000 };
  if (name === "firefox") return puppeteer.launch({ ...common, browser: "firefox" });
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-component-update",
    `--disable-features=${IDLE_PROCESSES}`,
  ];
  if (process.getuid?.() === 0) args.push("--no-sandbox");
  return puppeteer.launch({ ...common, args });
}
