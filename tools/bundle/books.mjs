// The course and the manual. Each is a folder of Markdown, in the order in which its front page last links the pages.

import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { posix } from "node:path";
import { bundle } from "./esbuild.mjs";
import { framed } from "./frame.mjs";
import { escapeHtml, renderMarkdown } from "./markdown.mjs";
import { sourceAddress } from "./source.mjs";

const BOOKS = [
  { place: "Course", out: "course", folder: "www/course", front: "www/course/index.md" },
  { place: "Manual", out: "manual", folder: "docs", front: "README.md" },
].filter(({ front }) => existsSync(front));

const PICTURE = /\.(png|jpg|webp|svg)$/;

const filesOf = ({ folder }) => readdirSync(folder).map((name) => `${folder}/${name}`);
const pagesOf = (book) => filesOf(book).filter((file) => file.endsWith(".md") && file !== book.front);

/** Where each page and picture goes in the site. */
const PUBLISHED = new Map(
  BOOKS.flatMap((book) => [
    [book.front, `${book.out}/`],
    ...pagesOf(book).map((file) => [file, `${book.out}/${posix.basename(file, ".md")}.html`]),
    ...filesOf(book)
      .filter((file) => PICTURE.test(file))
      .map((file) => [file, `${book.out}/${posix.basename(file)}`]),
  ]),
);

/** Every page is one folder below the site's root. */
const ROOT = "../";
const addressOf = (file) => ROOT + PUBLISHED.get(file);

/** A link to a file of the project leads to that file's place in the site. Any other address stays as it is written. */
function readPage(file) {
  const linked = [];
  const addressFor = (address) => {
    const [, path, rest] = /^([^?#]*)(.*)$/s.exec(address);
    const target = posix.join(posix.dirname(file), decodeURI(path));
    linked.push(target);
    if (PUBLISHED.has(target)) return addressOf(target) + rest;
    return statSync(target, { throwIfNoEntry: false })?.isFile() ? sourceAddress(ROOT) : address;
  };
  try {
    return { file, linked, ...renderMarkdown(readFileSync(file, "utf8"), addressFor) };
  } catch (error) {
    throw new Error(`${file}: ${error.message}`, { cause: error });
  }
}

function readBook(book) {
  const front = readPage(book.front);
  // A page that the front page leaves out comes last.
  const rank = (file) => front.linked.lastIndexOf(file) + 1 || front.linked.length + 1;
  const files = pagesOf(book).sort((one, other) => rank(one) - rank(other));
  return [{ ...front, label: "Overview" }, ...files.map(readPage)];
}

const labelOf = ({ label, title }) => escapeHtml(label ?? title);

function contents(pages, current) {
  const sections = current.sections.map(
    ({ id, text }) => `<li><a href="#${id}">${escapeHtml(text)}</a></li>`,
  );
  const item = (page) =>
    page === current
      ? `<li><a href="${addressOf(page.file)}" aria-current="page">${labelOf(page)}</a><ul>${sections.join("")}</ul></li>`
      : `<li><a href="${addressOf(page.file)}">${labelOf(page)}</a></li>`;
  return `<ul>${pages.map(item).join("\n")}</ul>`;
}

function turning(before, after) {
  const link = (page, rel, word) =>
    page ? `<a rel="${rel}" href="${addressOf(page.file)}"><small>${word}</small> ${labelOf(page)}</a>` : "";
  return `<nav class="turning" aria-label="Turn the page">${link(before, "prev", "Before")}${link(after, "next", "Next")}</nav>`;
}

const script = (path) => existsSync(`dist/${path}`) && `<script type="module" src="${ROOT}${path}"></script>`;
const styles = (path) => existsSync(`dist/${path}`) && `<link rel="stylesheet" href="${ROOT}${path}">`;

function pageHtml({ place, out }, pages, at) {
  const page = pages[at];
  const list = contents(pages, page);
  const isLive = page.html.includes("<glassbox-");
  return framed({
    root: ROOT,
    place,
    title: `${page.title === "Glassbox" ? place : page.title} · Glassbox`,
    description: page.summary,
    loads: [
      styles("app/book.css"),
      page.html.includes('class="katex') && styles("app/mathematics.css"),
      styles(`${out}/${out}.css`),
      script("app/book.js"),
      isLive && script("lib/glassbox.js"),
      script(`${out}/${out}.js`),
      isLive && `<script async src="${ROOT}isolate.js"></script>`,
    ],
    body: `<div class="book" data-book="${out}">
<nav class="contents" aria-label="Contents">
<details><summary>${place}: contents</summary>${list}</details>
<div><p class="eyebrow">${place}</p>${list}</div>
</nav>
<main tabindex="-1"><article class="prose">
${page.html}</article>
${turning(pages[at - 1], pages[at + 1])}</main>
</div>`,
  });
}

async function bundleBook(book) {
  const { folder, out } = book;
  mkdirSync(`dist/${out}`, { recursive: true });
  // A book may have a script of its own, which may import styles.
  if (existsSync(`${folder}/${out}.ts`))
    await bundle({ entryPoints: [`${folder}/${out}.ts`], outdir: `dist/${out}` });
  const pages = readBook(book);
  pages.forEach(({ file }, at) => {
    writeFileSync(`dist/${PUBLISHED.get(file).replace(/\/$/, "/index.html")}`, pageHtml(book, pages, at));
  });
}

export async function bundleBooks() {
  await bundle({
    entryPoints: { book: "www/book/book.ts", mathematics: "katex/dist/katex.css" },
    outdir: "dist/app",
    // KaTeX lists each font in three formats, and every browser takes the first.
    loader: { ".woff2": "file", ".woff": "empty", ".ttf": "empty" },
  });
  cpSync("node_modules/katex/LICENSE", "dist/app/katex-licence.txt");
  for (const [file, path] of PUBLISHED) if (PICTURE.test(file)) cpSync(file, `dist/${path}`);
  await Promise.all(BOOKS.map(bundleBook));
}
