// Writes tests/releases/<version> from a built checkout: see docs/development.md.
// Usage: node tools/release/record.mjs <checkout> <its native command> [another folder, for a dry run]

import { execFileSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "../../tests/browser/harness/browsers.mjs";
import { apiFacts, unusedCalls } from "../../tests/releases/programs/api.mjs";
import { commandFacts, unusedFlags } from "../../tests/releases/programs/command.mjs";
import { elementFacts, routeFacts } from "../../tests/releases/programs/page.mjs";
import { ROOT } from "../../tests/support/paths.mjs";
import { serveStatic } from "../static-server.mjs";
import { declarations } from "./declarations.mjs";
import { rustProgram } from "./rust-program.mjs";
import { storedFiles } from "./stored-files.mjs";
import { COMMANDS, storedInBrowser } from "./stored-in-browser.mjs";

const [checkout, command, elsewhere] = process.argv.slice(2).map((path) => resolve(path));
const dist = join(checkout, "dist");
const read = (...parts) => readFileSync(join(...parts), "utf8");
const { version } = JSON.parse(read(checkout, "package.json"));
const destination = elsewhere ?? join(ROOT, "tests/releases", version);
// Nothing reaches the destination until the set is whole.
const scratch = mkdtempSync(join(tmpdir(), "glassbox-release-"));
const inSet = (...parts) => join(scratch, "set", ...parts);
process.on("exit", () => rmSync(scratch, { recursive: true }));

function refuse(why) {
  console.error(why);
  process.exit(1);
}

function write(folder, files) {
  const entry = ([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
  for (const [name, content] of Object.entries(files)) {
    const ready = typeof content === "string" || ArrayBuffer.isView(content);
    mkdirSync(dirname(inSet(folder, name)), { recursive: true });
    writeFileSync(
      inSet(folder, name),
      ready ? content : `{\n${Object.entries(content).map(entry).join(",\n")}\n}\n`,
    );
  }
}

/** The names that head the rows of a doc's tables, and that `program` does not mention. */
function unusedNames(doc, program) {
  const heads = doc
    .match(/^\| `.*?\|/gm)
    .join(" ")
    .replace(/`await |\(.*?\)|`--.*?`/g, "`");
  return heads.match(/[\w-]+/g).filter((name) => !new RegExp(`\\b${name}\\b`).test(program));
}

function requireUsed(unused, file) {
  if (unused.length > 0) refuse(`The set would be incomplete. Make ${file} use: ${unused.join(", ")}.`);
}

async function recordPage() {
  const site = await serveStatic({
    root: dist,
    routes: { "blank.html": "<!doctype html><body>", "isolate.js": "" },
  });
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(180_000);
    await page.setViewport({ width: 1280, height: 800 });
    const pathOf = (name) => inSet("stored", name);
    write("stored", await storedInBrowser(page, site.url, pathOf, read(pathOf("blend.kernel.json"))));
    const routes = await routeFacts(page);
    await page.goto(`${site.url}blank.html`);
    await page.evaluate(
      async () => Object.assign(window, { glassbox: await import("./lib/glassbox.js") }) && null,
    );
    write("facts", { "routes.json": routes, "element.json": await elementFacts(page) });
  } finally {
    await browser.close();
    site.close();
  }
}

if (existsSync(destination)) refuse(`${destination} is there already, and a release's set never changes.`);
const built = execFileSync(command, ["--version"], { encoding: "utf8" }).trim();
if (built !== `glassbox ${version}`) refuse(`The checkout is of ${version}, but its command is ${built}.`);

const programs = "tests/releases/programs";
const embedding = read(checkout, "docs/embedding.md");
const element = /^## The element$(.*?)^## /ms.exec(embedding)[1];
requireUsed(unusedNames(element, read(ROOT, programs, "page.mjs")), `${programs}/page.mjs`);
const messages = /^### Messages$(.*?)^## /ms.exec(embedding)[1].replace("| `command`", "");
requireUsed(unusedNames(messages, JSON.stringify(COMMANDS)), "tools/release/stored-in-browser.mjs");

const library = await import(pathToFileURL(join(dist, "lib/glassbox.js")));
const api = await apiFacts(library);
requireUsed(unusedCalls(api), `${programs}/api.mjs`);
const flags = commandFacts(command, mkdtempSync(join(scratch, "command-")));
const keys = Object.keys(api).flatMap((subject) => /^key (.+)/.exec(subject)?.[1] ?? []);
requireUsed(unusedFlags(flags, keys), `${programs}/command.mjs`);
write("facts", { "api.json": api, "command.json": flags });

const list = "reproduce --size quick --list --json".split(" ");
const listCells = () => JSON.parse(execFileSync(command, list, { cwd: scratch })).map(({ cell }) => cell);
write("stored", await storedFiles(library, listCells));
await recordPage();
write("types", declarations(dist, Object.keys(library)));
write(".", { "surface.rs": rustProgram(checkout) });

cpSync(inSet(), destination, { recursive: true });
const module = `\n#[rustfmt::skip]\n#[path = "${version}/surface.rs"]\nmod v${version.replace(/\W/g, "_")};\n`;
if (!elsewhere && !read(ROOT, "tests/releases/main.rs").includes(module))
  appendFileSync(join(ROOT, "tests/releases/main.rs"), module);
console.log(`Recorded ${destination}.`);
