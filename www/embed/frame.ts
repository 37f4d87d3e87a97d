// embed.html: one element, set up by the page's query.

import "./frame.css";
import "../element/index.ts";
import { isSimAttribute } from "../element/attributes.ts";
import { expectStrays } from "../element/strays.ts";
import { preferLite } from "./lite.ts";
import { connectToParent } from "./messages.ts";
import { setOptions } from "./options.ts";

preferLite();
const sim = document.createElement("glassbox-sim");
const options = [...new URLSearchParams(location.search)].filter(([name]) =>
  isSimAttribute(name.toLowerCase()),
);
setOptions(sim, Object.fromEntries(options));
expectStrays(sim);
if (parent !== window) connectToParent(sim);
document.querySelector("main")?.append(sim);
