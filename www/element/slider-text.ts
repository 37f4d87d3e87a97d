// Reads the `slider` attribute.

import { respell } from "../player/config-text.ts";
import { roundStep } from "../plot/scale.ts";

export interface SliderSpec {
  key: string;
  /** 1 for a key of the compared run. */
  place: number;
  stops: string[];
}

const USUAL_STOPS = 40;
const MOST_STOPS = 2000;
/** Whole ends that are at least this far apart get whole steps, as a count needs. */
const WHOLE_SPAN = 4;

/** A list as "16,24,32", or a range as "0..2" or, with its step, "0..2:0.25". Empty if it is neither. */
function stopsOf(text: string): string[] {
  const range = /^(.+?)\.\.(.+?)(?::(.+))?$/.exec(text);
  if (!range) return text.split(",").flatMap((stop) => stop.trim() || []);
  const [from = 0, to = 0, given = 0] = range.slice(1).map(Number);
  const isWhole = Number.isInteger(from) && Number.isInteger(to) && to - from >= WHOLE_SPAN;
  const step = range[3] ? given : Math.max(roundStep((to - from) / USUAL_STOPS), isWhole ? 1 : 0);
  const length = Math.ceil((to - from) / step - 1e-9) + 1;
  if (!(step > 0 && length <= MOST_STOPS)) return [];
  return Array.from({ length }, (_, at) => String(Math.min(Number((from + at * step).toFixed(10)), to)));
}

export function readSliders(text: string, compared: boolean): SliderSpec[] {
  return [...new URLSearchParams(text)].map(([name, values]) => {
    const key = name.trim().replace(/^vs\./i, "");
    const [place, stops] = [key === name.trim() ? 0 : 1, stopsOf(values)];
    if (place === 1 && !compared) throw new Error(`A “slider” for “${name}” needs a “compare”.`);
    if (stops.length > 1) return { key: respell(key), place, stops };
    throw new Error(
      `“slider” gives “${name}” the values “${values}”, but needs a list, such as nx=16,32,64, or a rising range of up to ${MOST_STOPS} steps, such as alpha=0..2 or alpha=0..2:0.5.`,
    );
  });
}
