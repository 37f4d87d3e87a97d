import { PLOT_NAMES } from "../player/charts.ts";
import { fromPairs, readPoint, readTime, respell, toPairs } from "../player/config-text.ts";
import { oneOf, readDisplay } from "../player/display.ts";
import { MEASURES } from "../player/measures.ts";
import { PICTURE_CONTROLS } from "../player/picture/input.ts";
import { WHOLE_BOX } from "../player/picture/zoom.ts";
import type { Appearance } from "../player/player-view.ts";
import type { Scene } from "../player/scene.ts";
import type { Setup } from "../player/setup.ts";
import { readSliders, type SliderSpec } from "./sliders.ts";

export const OPTIONS =
  "compare controls locked slider plots measure overlay hide-exact paused loop until unstirred draw colour color range zoom probe theme label".split(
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

export function readSetup(element: Element): Setup {
  const compare = element.getAttribute("compare");
  const keys = [...element.attributes].filter(({ name }) => isConfigAttribute(name));
  return {
    first: fromPairs(keys.map(({ name, value }) => [name, value])),
    changes: compare ? fromPairs(new URLSearchParams(compare)) : undefined,
  };
}

function readList(element: Element, name: string): string[] | undefined {
  const words = element
    .getAttribute(name)
    ?.toLowerCase()
    .split(/[\s,]+/);
  return words?.filter((word) => word && word !== "none").map(respell);
}

/** Present means on, except that frameworks and URLs write "false" for off. */
export function readFlag(element: Element, name: string): boolean {
  return (element.getAttribute(name) ?? "false") !== "false";
}

/** Every attribute but the setup, which alone needs new runs when it changes. */
export interface Options extends Appearance, Pick<Scene, "until" | "unstirred"> {
  loop: boolean;
  sliders: SliderSpec[];
}

export const DEFAULT_OPTIONS: Options = {
  display: {},
  controls: ["play", "reset", "time", ...PICTURE_CONTROLS],
  locked: [],
  plots: undefined,
  hideExact: false,
  loop: false,
  sliders: [],
};

export function readOptions(element: Element): Options {
  const text = (name: string): string | undefined => element.getAttribute(name) || undefined;
  const time = (name: string): number | undefined =>
    text(name) ? readTime(name, text(name) ?? "") : undefined;
  const [theme, probe, measure] = [text("theme"), text("probe"), text("measure")];
  if (theme) oneOf("theme", theme, ["light", "dark", "auto"]);
  return {
    display: readDisplay({
      draw: text("draw"),
      colour: text("colour") ?? text("color"),
      range: text("range"),
      zoom: text("zoom"),
      overlay: text("overlay"),
    }),
    controls: readList(element, "controls") ?? DEFAULT_OPTIONS.controls,
    locked: readList(element, "locked") ?? [],
    plots: readList(element, "plots")?.map((name) => oneOf("plots", name, PLOT_NAMES)),
    measure: measure && oneOf("measure", measure, MEASURES),
    sliders: readSliders(text("slider") ?? "", Boolean(text("compare"))),
    hideExact: readFlag(element, "hide-exact"),
    probe: probe === undefined ? undefined : readPoint("probe", probe),
    until: time("until"),
    unstirred: time("unstirred"),
    loop: readFlag(element, "loop"),
  };
}

function attributesOf({ setup: { first, changes }, until, unstirred, display }: Scene): Map<string, string> {
  // Two identical runs still need one key to say that there is a second.
  const compare = changes && (String(new URLSearchParams(toPairs(changes))) || `problem=${first.problem}`);
  return new Map(
    toPairs({ ...first, compare, until, unstirred, ...display, zoom: display.zoom ?? WHOLE_BOX }),
  );
}

/** Writes only what differs from `before`, so that an attribute which the author has just set is not overwritten. */
export function writeScene(element: Element, scene: Scene, before: Scene): void {
  const [now, was] = [attributesOf(scene), attributesOf(before)];
  for (const name of new Set([...was.keys(), ...now.keys()])) {
    const text = now.get(name);
    if (text === was.get(name)) continue;
    for (const old of element.getAttributeNames())
      if (respell(old) === name && (old !== name || text === undefined)) element.removeAttribute(old);
    if (text !== undefined) element.setAttribute(name, text);
  }
}
