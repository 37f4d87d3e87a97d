// The code that puts a figure in somebody else's page. `site` is the address of the site's front page.

import { toQuery } from "./link.ts";

type Attributes = readonly (readonly [name: string, text: string])[];

function htmlAttribute(text: string): string {
  return `"${text.replace(/[&"<>]/g, (mark) => ({ "&": "&amp;", '"': "&quot;", "<": "&lt;" })[mark] ?? "&gt;")}"`;
}

export function elementSnippet(tag: string, attributes: Attributes, site: URL): string {
  const written = attributes.map(([name, text]) => (text ? `${name}=${htmlAttribute(text)}` : name));
  const script = `<script type="module" src=${htmlAttribute(new URL("lib/glassbox.js", site).href)}></script>`;
  return `${script}\n<${tag} ${written.join(" ")}></${tag}>`;
}

export function iframeSnippet(attributes: Attributes, site: URL): string {
  const source = htmlAttribute(`${new URL("lib/embed.html", site)}?${toQuery(attributes)}`);
  return `<iframe src=${source} title="Glassbox simulation" width="100%" height="880" style="border: 0" allow="cross-origin-isolated; fullscreen" loading="lazy"></iframe>`;
}
