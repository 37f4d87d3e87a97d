// Markdown to HTML, read as GitHub reads it: raw HTML, tables, heading anchors and mathematics between dollars.

import { tex } from "@mdit/plugin-tex";
import Slugger from "github-slugger";
import highlighter from "highlight.js/lib/common";
import katex from "katex";
import MarkdownIt from "markdown-it";

const markdown = new MarkdownIt({
  html: true,
  typographer: true,
  highlight: (code, language) =>
    highlighter.getLanguage(language) ? highlighter.highlight(code, { language }).value : "",
  // Quotation marks are curled, but (c) and -- stay as they are written.
}).disable("replacements");

export const { escapeHtml } = markdown.utils;

/** Whatever may scroll sideways takes the focus, so that a keyboard can scroll it. */
const SCROLLER = '<div class="scrolls" tabindex="0">';

markdown.use(tex, {
  mathFence: true,
  render(formula, displayMode) {
    const html = katex.renderToString(formula, { displayMode, strict: "ignore" });
    return displayMode ? `${SCROLLER}${html}</div>\n` : html;
  },
});

const { rules } = markdown.renderer;
const { fence } = rules;
rules.fence = (...args) => fence(...args).replace(/^<pre>/, '<pre tabindex="0">');
// A short name stays whole, or a flag would be broken after its dashes.
rules.code_inline = (tokens, at) => {
  const { content } = tokens[at];
  return `<code${content.length <= 24 ? ' class="unbroken"' : ""}>${escapeHtml(content)}</code>`;
};
rules.table_open = () => `${SCROLLER}<table>\n`;
rules.table_close = () => "</table></div>\n";

function plainText({ children }) {
  const textOf = ({ type, content }) => {
    if (type === "softbreak") return " ";
    return type === "html_inline" || type === "image" ? "" : content;
  };
  return children.map(textOf).join("").trim();
}

/** Gives each heading its anchor, and returns them. */
function anchorHeadings(tokens) {
  const slugger = new Slugger();
  return tokens.flatMap((token, at) => {
    if (token.type !== "heading_open") return [];
    const text = plainText(tokens[at + 1]);
    const id = slugger.slug(text);
    token.attrSet("id", id);
    return [{ tag: token.tag, text, id }];
  });
}

function redirectLinks(tokens, addressFor) {
  for (const token of tokens.flatMap(({ children }) => children ?? [])) {
    const name = { link_open: "href", image: "src" }[token.type];
    if (name) token.attrSet(name, addressFor(token.attrGet(name)));
  }
}

/**
 * `addressFor` is given the address of each link and picture, in order, and returns the one to write. The title is
 * the first heading, and the summary the first paragraph.
 */
export function renderMarkdown(source, addressFor = (address) => address) {
  const tokens = markdown.parse(source, {});
  const headings = anchorHeadings(tokens);
  if (headings[0]?.tag !== "h1") throw new Error("A page must begin with its title, as in “# Title”.");
  redirectLinks(tokens, addressFor);
  const paragraph = tokens.find((_, at) => tokens[at - 1]?.type === "paragraph_open");
  return {
    html: markdown.renderer.render(tokens, markdown.options, {}),
    title: headings[0].text,
    summary: paragraph ? plainText(paragraph) : "",
    sections: headings.filter(({ tag }) => tag === "h2"),
  };
}
