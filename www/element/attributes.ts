import { PLOT_NAMES } from "../player/charts.ts";
import { fromPairs, readPoint, readTime, respell, toPairs } from "../player/config-text.ts";
import { oneOf, readDisplay } from "../player/display.ts";
import { MEASURES } from "../player/measures.ts";
import { PICTURE_CONTROLS } from "../player/picture/input.ts";
import { WHOLE_BOX } from "../player/picture/zoom.ts";
import type { Appearance } from "../player/player-view.ts";
import type { Scene } from "../player/scene.ts";
import type { Setup } from "../player/setup.ts";
import { checkTheme, isPlainAttribute, readFlag, readKeys, readList } from "./attribute-text.ts";
import { readSliders, type SliderSpec } from "./slider-text.ts";

export const OPTIONS =
  "compare controls locked slider plots measure overlay hide-exact paused loop until unstirred draw colour color range zoom probe theme label".split(
    " ",
  );

/** Whether the element reads this attribute. No such attribute means anything to the browser itself. */
export function isSimAttribute(name: string): boolean {
  return OPTIONS.includes(name) || isPlainAttribute(name);
}

export function readSetup(element: Element): Setup {
  const compare = element.getAttribute("compare");
  return {
    first: readKeys(element, OPTIONS),
    changes: compare ? fromPairs(new URLSearchParams(compare)) : undefined,
  };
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
  const [probe, measure] = [text("probe"), text("measure")];
  checkTheme(element);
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
