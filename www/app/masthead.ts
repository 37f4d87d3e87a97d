// The masthead's markup is written by tools/bundle/frame.mjs. These are the parts of it that need a script.

import { button } from "../ui/index.ts";
import { themeSwitch } from "./theme-switch.ts";

export function completeMasthead(views?: HTMLElement): void {
  // A button, because a link to an anchor would replace the route in the address.
  const skip = button("Skip to the content", () => document.querySelector("main")?.focus());
  skip.className = "skip";
  const masthead = document.querySelector(".masthead") as HTMLElement;
  if (views) masthead.firstElementChild?.after(views);
  masthead.prepend(skip);
  masthead.append(themeSwitch());
}
