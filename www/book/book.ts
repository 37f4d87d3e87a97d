// The script of every page of the course and the manual. The pages can be read without it.

import "../ui/tokens.css";
import "../ui/base.css";
import "../ui/controls.css";
import "../app/shell.css";
import "./book.css";
import "./prose.css";
import { completeMasthead } from "../app/masthead.ts";
import { h } from "../ui/index.ts";

completeMasthead();

for (const heading of document.querySelectorAll(".prose > :is(h2, h3)[id]"))
  heading.append(h("a", { class: "anchor", href: `#${heading.id}`, "aria-hidden": "true", tabindex: -1 }));
