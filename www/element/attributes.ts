import { PLOT_NAMES } from "../player/charts.ts";
import { fromPairs, readPoint, readTime } from "../player/config-text.ts";
import { oneOf, readDisplay } from "../player/display.ts";
import { PICTURE_CONTROLS } from "../player/picture/input.ts";
import type { Appearance } from "../player/player-view.ts";
import type { Setup } from "../player/setup.ts";

const OPTIONS =
  "compare controls locked plots hide-exact paused loop until draw colour range zoom probe theme label".split(
    " ",
  );

/** Attributes that HTML, Markdown processors and frameworks put on any element. */
const FOREIGN = new Set(
  `accesskey align anchor autocapitalize autocorrect autofocus class contenteditable dir draggable enterkeyhint
  exportparts height hidden id inert inputmode is itemid itemprop itemref itemscope itemtype key lang markdown name
  nonce part popover ref role slot spellcheck style tabindex title translate width writingsuggestions xmlns`.split(
    /\s+/,
  ),
);

/** Any other plain word is offered to the engine as a config key, so that a misspelt one is reported. */
function isConfigAttribute(name: string): boolean {
  return (
    /^[a-z][a-z0-9]*$/.test(name) && !name.startsWith("on") && !FOREIGN.has(name) && !OPTIONS.includes(name)
  );
}

/** Whether the element reads this attribute. No such attribute means anything to the browser itself. */
export function isSimAttribute(name: string): boolean {
  return OPTIONS.includes(name) || isConfigAttribute(name);
}

export function configAttributes(element: Element): Attr[] {
  return [...element.attributes].filter(({ name }) => isConfigAttribute(name));
}

export function readSetup(element: Element): Setup {
  const compare = element.getAttribute("compare");
  return {
    first: fromPairs(configAttributes(element).map(({ name, value }) => [name, value])),
    changes: compare ? fromPairs(new URLSearchParams(compare)) : undefined,
  };
}

function readList(element: Element, name: string): string[] | undefined {
  const words = element
    .getAttribute(name)
    ?.toLowerCase()
    .split(/[\s,]+/);
  return words?.filter((word) => word && word !== "none");
}

/** Present means on, except that frameworks and URLs write "false" for off. */
export function readFlag(element: Element, name: string): boolean {
  return (element.getAttribute(name) ?? "false") !== "false";
}

export interface Options extends Appearance {
  until: number | undefined;
  loop: boolean;
}

export function readOptions(element: Element): Options {
  const text = (name: string): string | undefined => element.getAttribute(name) || undefined;
  const [until, theme, probe] = [text("until"), text("theme"), text("probe")];
  if (theme) oneOf("theme", theme, ["light", "dark", "auto"]);
  return {
    display: readDisplay({
      draw: text("draw"),
      colour: text("colour"),
      range: text("range"),
      zoom: text("zoom"),
    }),
    controls: readList(element, "controls") ?? ["play", "reset", "time", ...PICTURE_CONTROLS],
    locked: readList(element, "locked") ?? [],
    plots: readList(element, "plots")?.map((name) => oneOf("plots", name, PLOT_NAMES)),
    hideExact: readFlag(element, "hide-exact"),
    probe: probe === undefined ? undefined : readPoint("probe", probe),
    until: until === undefined ? undefined : readTime("until", until),
    loop: readFlag(element, "loop"),
  };
}
