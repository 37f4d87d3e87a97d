// What surrounds every page of the site: its head, its masthead and its colophon.
// `root` leads from the page to the site's root. The single file has no site around it, and gives none.

import { escapeHtml } from "./markdown.mjs";
import { sourceAddress } from "./source.mjs";

/** Those who show a shared link need the whole address of its picture, which only the publisher knows. */
const SITE = process.env.GLASSBOX_SITE_URL?.replace(/([^/])$/, "$1/");

const PAPER = "https://arxiv.org/abs/2508.08471";
const PLACES = { Laboratory: "", Course: "course/", Manual: "manual/" };

function head({ root, title, description }) {
  const shared = {
    type: "website",
    site_name: "Glassbox",
    title,
    description,
    ...(root !== undefined && {
      image: `${SITE || root}preview.jpg`,
      "image:alt": "A vortex and billows of dye, made of particles",
    }),
  };
  return [
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<meta name="color-scheme" content="light dark">',
    `<title>${escapeHtml(title)}</title>`,
    `<meta name="description" content="${escapeHtml(description)}">`,
    ...Object.entries(shared).map(
      ([key, text]) => `<meta property="og:${key}" content="${escapeHtml(text)}">`,
    ),
    '<meta name="twitter:card" content="summary_large_image">',
    `<link rel="icon" href="${root ?? ""}icon.svg">`,
  ].join("\n");
}

function masthead({ root, place }) {
  // The laboratory's own views stand in for the link to it.
  const isApp = place === "Laboratory";
  const links = Object.entries(PLACES)
    .slice(isApp ? 1 : 0)
    .map(
      ([name, path]) => `<a href="${root}${path}"${name === place ? ' aria-current="true"' : ""}>${name}</a>`,
    );
  return `<header class="masthead">
<a class="brand" href="${isApp ? "#/" : root}"><img src="${root ?? ""}icon.svg" alt="">Glassbox</a>
${root === undefined ? "" : `<nav class="places" aria-label="Site">${links.join("")}</nav>`}
</header>`;
}

/** The line over the laboratory's first view: what this is, whose paper it follows, and where to go next. */
function opening({ root }) {
  const way = (address, verb, name) =>
    `<a href="${escapeHtml(address)}"><span>${verb} the </span>${name}</a>`;
  const ways = [
    way("course/", "Take", "course"),
    way("manual/", "Read", "manual"),
    way(sourceAddress(""), "Get", "source"),
  ];
  return `<aside class="opening" aria-label="About Glassbox">
<p><strong>Smoothed particle hydrodynamics (SPH), live in your browser</strong>, after
<a href="${PAPER}">Wissing et al. (2025)</a><span>, a paper on optimised smoothing kernels</span>.</p>
${root === undefined ? "" : `<p class="ways">${ways.join(" ")}</p>`}
</aside>`;
}

function colophon({ root }) {
  const source =
    root === undefined
      ? ""
      : ` The <a id="source-link" href="${escapeHtml(sourceAddress(root))}">source</a> is free, under the MIT licence.`;
  return `<footer class="colophon"><p>The kernels, the glass generator and the tests are those of R. Wissing, T. Quinn,
B. Keller, J. Wadsley and S. Shen, <a href="${PAPER}">Optimized smoothing kernels for SPH</a>
(2025). Glassbox is an independent implementation, and whatever it adds to the paper is marked so. Everything is
computed on your own machine.${source}</p></footer>`;
}

/** A whole page. `loads` are the tags of its styles and scripts, and `place` is its name in the masthead. */
export function framed({ loads, body, ...page }) {
  return `<!doctype html>
<html lang="en-GB">
<head>
${head(page)}
${loads.filter(Boolean).join("\n")}
</head>
<body>
${masthead(page)}
${page.place === "Laboratory" ? opening(page) : ""}
${body}
${colophon(page)}
</body>
</html>
`;
}
