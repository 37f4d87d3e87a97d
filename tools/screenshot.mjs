// Takes a picture of a page of dist/, and prints its console.

import { parseArgs } from "node:util";
import { launchBrowser } from "../tests/browser/harness/browsers.mjs";
import { DIST } from "../tests/support/paths.mjs";
import { ISOLATION_HEADERS, serveStatic } from "./static-server.mjs";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    width: { type: "string", default: "1280" },
    height: { type: "string", default: "800" },
    scale: { type: "string", default: "1" },
    wait: { type: "string", default: "3" },
    dark: { type: "boolean" },
    full: { type: "boolean" },
  },
});
if (positionals.length !== 2) {
  console.error(
    "Usage: screenshot.mjs <page> <out.png> [--width px] [--height px] [--scale ratio] [--wait seconds] [--dark] [--full]",
  );
  process.exit(2);
}

const server = await serveStatic({ root: DIST, headers: ISOLATION_HEADERS });
const browser = await launchBrowser();
try {
  const page = await browser.newPage();
  page.on("console", (message) => console.log(`${message.type()}: ${message.text()}`));
  page.on("pageerror", (error) => console.log(`uncaught: ${error.message}`));
  await page.setViewport({
    width: Number(values.width),
    height: Number(values.height),
    deviceScaleFactor: Number(values.scale),
  });
  await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: values.dark ? "dark" : "light" }]);
  await page.goto(server.url + positionals[0]);
  await new Promise((resolve) => setTimeout(resolve, values.wait * 1000));
  await page.screenshot({ path: positionals[1], fullPage: values.full });
} finally {
  await browser.close();
  server.close();
}
