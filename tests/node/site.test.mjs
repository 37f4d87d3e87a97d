// The pages that the build writes: the course, the manual, and the links between them.

import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { test } from "node:test";
import { unzipSync } from "fflate";
import { renderMarkdown } from "../../tools/bundle/markdown.mjs";
import { DIST, ROOT } from "../support/paths.mjs";

const SITE = "https://site.invalid/below/";

/** Every file of dist/, with the text of those that are pages. The single file is tested on its own. */
const built = new Map(
  readdirSync(DIST, { recursive: true })
    .filter((file) => statSync(join(DIST, file)).isFile() && file !== "glassbox.html")
    .map((file) => [
      file.replaceAll(sep, "/"),
      file.endsWith(".html") ? readFileSync(join(DIST, file), "utf8") : "",
    ]),
);

/** Links that lead nowhere, and anything that a page would load from another origin. */
function faultsOf(files) {
  return [...files].flatMap(([file, html]) =>
    [...html.matchAll(/<(\w+)\b[^<>]*?\s(?:href|src)="([^"]*)"/g)].flatMap(([, tag, address]) => {
      const url = new URL(address, SITE + file);
      if (url.protocol === "data:") return [];
      if (url.origin !== new URL(SITE).origin) return tag === "a" ? [] : [`${file} loads ${address}`];
      const path = url.href.startsWith(SITE) && url.pathname.slice(new URL(SITE).pathname.length);
      const target = path === false ? undefined : files.get(path.replace(/(^|\/)$/, "$1index.html"));
      const anchor = decodeURIComponent(url.hash.slice(1));
      // The laboratory's views are at #/name.
      const isThere = target !== undefined && (/^(\/|$)/.test(anchor) || target.includes(` id="${anchor}"`));
      return isThere ? [] : [`${file} links to ${address}`];
    }),
  );
}

test("every link, anchor and picture of the site is there, and nothing comes from another origin", () => {
  assert.deepEqual(faultsOf(built), []);
});

test("that check sees planted faults", () => {
  const links = ["b.html#here", "../#/run", "b.html#gone", "c.md", "/index.html"];
  const page = `${links.map((link) => `<a href="${link}">`).join("")}<img alt="" src="https://else.invalid/x.png">`;
  const files = { "index.html": "", "book/a.html": page, "book/b.html": '<h2 id="here">' };
  assert.deepEqual(faultsOf(new Map(Object.entries(files))), [
    ...links.slice(2).map((link) => `book/a.html links to ${link}`),
    "book/a.html loads https://else.invalid/x.png",
  ]);
});

test("the manual lists every page of docs/, in the order of the README's table", () => {
  const rows = readFileSync(join(ROOT, "README.md"), "utf8").split(/^## /m);
  const table = rows.findLast((section) => /^\|.*\]\(docs\//m.test(section));
  const listed = [...table.matchAll(/^\|.*?\]\(docs\/([\w-]+)\.md\)/gm)].map(([, name]) => name);
  const [contents] = /<details>.*?<\/details>/s.exec(built.get("manual/index.html"));
  assert.deepEqual(
    [...contents.matchAll(/manual\/([\w-]+)\.html/g)].map(([, name]) => name),
    listed,
  );
});

test("Markdown is read as GitHub reads it", () => {
  const { html, title, summary, sections } = renderMarkdown(
    [
      "# A <b>bold</b> & `odd` title",
      "It costs $5 or $6,\nand $h^2$ is `$x$`.",
      "## What's `nx`, in 2D?",
      "## What's `nx`, in 2D?",
      '<glassbox-sim problem="kh" compare="a_b=*c*"></glassbox-sim>',
      "```html\n<glassbox-sim></glassbox-sim>\n```",
    ].join("\n\n"),
  );
  assert.equal(title, "A bold & odd title");
  assert.equal(summary, "It costs $5 or $6, and h^2 is $x$.");
  assert.deepEqual(
    sections.map(({ id }) => id),
    ["whats-nx-in-2d", "whats-nx-in-2d-1"],
  );
  assert.equal(html.match(/<math /g).length, 1);
  assert.deepEqual(html.match(/<glassbox-sim.*?>/g), ['<glassbox-sim problem="kh" compare="a_b=*c*">']);
});

test("a formula that cannot be set, or a page without a title, stops the build", () => {
  assert.throws(() => renderMarkdown("# Title\n\n$\\frak{$ and $\\nabal$"), /KaTeX parse error/);
  assert.throws(() => renderMarkdown("## Section"), /must begin with its title/);
});

test("each page gives a shared link its own title and description, and a picture", () => {
  const pages = [...built].filter(([file]) => /^(index|(course|manual)\/.*)\.html$/.test(file));
  const titles = pages.map(([file, html]) => {
    const [title, description, image] = ["title", "description", "image"].map(
      (key) => new RegExp(`property="og:${key}" content="([^"]+)"`).exec(html)?.[1],
    );
    assert.ok(title && description, file);
    assert.ok(URL.canParse(image) || built.has(new URL(image, SITE + file).href.slice(SITE.length)), file);
    return title;
  });
  assert.equal(new Set(titles).size, pages.length);
});

test("the source is offered, as a repository or as an archive that can be built", () => {
  const [, address] = /id="source-link" href="([^"]+)"/.exec(built.get("index.html"));
  if (URL.canParse(address)) return assert.ok(!built.has("glassbox-source.zip"));
  const names = Object.keys(unzipSync(readFileSync(join(DIST, address))));
  for (const file of ["build.sh", "LICENSE", "src/lib.rs", ".gitignore"])
    assert.ok(names.includes(`glassbox/${file}`), file);
  assert.deepEqual(
    names.filter((name) => /^glassbox\/(dist|build|target|node_modules|\.git)\//.test(name)),
    [],
  );
});
