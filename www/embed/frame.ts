// embed.html: one element, set up by the page's query.

import "./frame.css";
import "../element/index.ts";
import { isSimAttribute } from "../element/attributes.ts";
import { expectStrays } from "../element/strays.ts";
import { preferLite } from "./lite.ts";
import { connectToParent } from "./messages.ts";
import { setOptions } from "./options.ts";

preferLite();
const options = [...new URLSearchParams(location.search)].filter(([name]) =>
  isSimAttribute(name.toLowerCase()),
);
const has = (wanted: string): boolean => options.some(([name]) => name.toLowerCase() === wanted);
const element = document.createElement(
  `glassbox-${has("kernels") ? "kernels" : has("vary") ? "sweep" : "sim"}`,
);
setOptions(element, Object.fromEntries(options));
expectStrays(element);
if (parent !== window) connectToParent(element);
document.querySelector("main")?.append(element);
