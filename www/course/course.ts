// Offers the code of each figure in a lesson. The lessons themselves need nothing but the library.

import "./course.css";
import { elementSnippet, iframeSnippet } from "../app/embed-code.ts";
import { button, copyText, h, segmented } from "../ui/index.ts";

const SITE = new URL("..", location.href);
const KINDS = [
  ["element", "Element"],
  ["iframe", "Iframe"],
] as const;

function embedOffer(figure: Element): HTMLElement {
  let kind: (typeof KINDS)[number][0] = "element";
  const code = h("pre");
  const outcome = h("span", { class: "muted", role: "status" });
  const show = (): void => {
    const attributes = [...figure.attributes].map(({ name, value }): [string, string] => [name, value]);
    code.textContent =
      kind === "element"
        ? elementSnippet(figure.localName, attributes, SITE)
        : iframeSnippet(attributes, SITE);
    outcome.textContent = "";
  };
  const copy = async (): Promise<void> => {
    const copied = await copyText(code.textContent ?? "");
    outcome.textContent = copied ? "Copied." : "The browser would not copy it. Select the code instead.";
  };
  const kinds = segmented("Kind of code", KINDS, kind, (chosen) => {
    kind = chosen;
    show();
  });
  // What the reader changes in a figure is written to its attributes, so the code follows it.
  new MutationObserver(show).observe(figure, { attributes: true });
  show();
  return h(
    "details",
    { class: "embed-offer" },
    h("summary", {}, "Embed this figure"),
    h("div", { class: "row" }, kinds, button("Copy", copy), outcome),
    code,
  );
}

for (const figure of document.querySelectorAll(
  "figure > :is(glassbox-sim, glassbox-kernels, glassbox-sweep)",
))
  figure.after(embedOffer(figure));
