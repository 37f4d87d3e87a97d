// Builds the recipes of docs/embedding.md from that page's own code blocks.

import assert from "node:assert/strict";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { run } from "../support/consumer.mjs";
import { DIST, PYTHON, ROOT, scratchFolder } from "../support/paths.mjs";
import { html, openPage, serve } from "./harness/index.mjs";

function codeUnder(heading) {
  const sections = readFileSync(join(ROOT, "docs/embedding.md"), "utf8").split(/^#+ /m);
  const section = sections.find((text) => text.startsWith(`${heading}\n`));
  return [...section.matchAll(/^```\w+\n(.*?)^```/gms)].map(([, code]) => code);
}

const RECIPES = {
  "Plain HTML": {
    library: "glassbox",
    files: ([page]) => ({ "lesson.html": html(page) }),
    page: "lesson.html",
  },
  MkDocs: {
    library: "docs/glassbox",
    files: ([settings, page]) => ({
      // The default theme would fetch its syntax highlighter from the internet.
      "mkdocs.yml": `site_name: Course\ntheme: { name: mkdocs, highlightjs: false }\n${settings}`,
      "docs/lesson.md": `# Lesson\n\n${page}`,
    }),
    build: ["mkdocs", "build"],
    page: "site/lesson/",
  },
  Sphinx: {
    library: "_static/glassbox",
    files: ([settings, page]) => ({ "conf.py": settings, "index.rst": `Lesson\n======\n\n${page}` }),
    build: ["sphinx", ".", "site"],
    page: "site/",
  },
};

for (const [name, recipe] of Object.entries(RECIPES)) {
  test(`the recipe for ${name} gives a running simulation`, async (t) => {
    const root = scratchFolder(t);
    cpSync(join(DIST, "lib"), join(root, recipe.library), { recursive: true });
    for (const [file, text] of Object.entries(recipe.files(codeUnder(name))))
      writeFileSync(join(root, file), text);
    if (recipe.build) run(root, PYTHON, "-m", ...recipe.build);

    const page = await openPage(t, (await serve(t, { root })).url + recipe.page);
    const sim = await page.waitForSelector("glassbox-sim:defined");
    await page.waitForFunction(async (element) => (await element.report()).steps > 0, { polling: 100 }, sim);
    assert.equal(await sim.evaluate((element) => element.configs[0].kernel), "O64");
  });
}

test("the iframe's recipe runs from the copied folder, and needs no scroll bar", async (t) => {
  const root = scratchFolder(t);
  cpSync(join(DIST, "lib"), join(root, "glassbox"), { recursive: true });
  writeFileSync(join(root, "lesson.html"), html(codeUnder("The iframe")[0]));
  const page = await openPage(t, `${(await serve(t, { root })).url}lesson.html`);
  const frame = await page.waitForFrame((frame) => frame.url().includes("embed"));
  await frame.waitForSelector("glassbox-sim >>> [data-plot]", { visible: true });
  await frame.$eval("glassbox-sim", (sim) => sim.seek(0.01));
  for (const width of [1280, 760, 390]) {
    await page.setViewport({ width, height: 800 });
    await frame.waitForFunction((width) => innerWidth < width && innerWidth > width - 40, {}, width);
    const [needed, given] = await frame.evaluate(() => [document.body.scrollHeight, innerHeight]);
    assert.ok(needed <= given, `${needed} px at a width of ${width}`);
    t.diagnostic(`${needed} px at a width of ${width}`);
  }
});
