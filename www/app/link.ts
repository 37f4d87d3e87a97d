import { difference, fromPairs, overlay, readTime, type Settings, toPairs } from "../player/config-text.ts";

const VERSION = "1";
const SECOND = "vs.";
const MAX_LENGTH = 20_000;
/** Each run's pushes may take this many more characters, which is enough for as many as the engine allows. */
const MAX_PUSHES_LENGTH = 250_000;

/** How a run is shown. None of it changes the physics. */
export interface RunExtras {
  /** The time at which playback pauses, exactly. */
  until?: number | undefined;
  /** The stopping time that comes back when the stirring is undone. */
  unstirred?: number | undefined;
  /** `particles` or `field`. */
  draw?: string | undefined;
  /** The quantity that gives the colour. */
  colour?: string | undefined;
  /** The ends of the colour bar, and the zoom, as the element's attributes have them. */
  range?: string | undefined;
  zoom?: string | undefined;
  /** `exact` lays the exact answer over the picture. */
  overlay?: string | undefined;
  /** The experiment whose note is shown. Alone in a link, it stands for that experiment's whole set-up. */
  preset?: string | undefined;
}

export interface RunLinkOptions extends RunExtras {
  /** A second run to show beside the first: a whole config, or only the keys that differ. */
  compare?: object | undefined;
}

/** Percent-encodes all that Markdown, mail or a shell might cut or act on, but leaves commas readable. */
function encode(text: string): string {
  return encodeURIComponent(text)
    .replace(/[!'()*~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll("%2C", ",");
}

export function toQuery(pairs: readonly (readonly [string, string])[]): string {
  return pairs.map(([key, text]) => `${encode(key)}=${encode(text)}`).join("&");
}

/** The `href` of a live run of any config. The version goes last, so a link that was cut short is noticed. */
export function runLink(config: object, { compare, ...extras }: RunLinkOptions = {}): string {
  const first = config as Settings;
  const changes = compare ? toPairs(difference(first, overlay(first, compare as Settings))) : [];
  // Two identical runs still need one key to say that there is a second.
  if (compare && changes.length === 0) changes.push(["problem", String(first.problem)]);
  const second = changes.map(([key, text]) => [SECOND + key, text] as const);
  return `#/run?${toQuery([...toPairs(first), ...second, ...toPairs(extras), ["v", VERSION]])}`;
}

function checkIntact(params: URLSearchParams): void {
  const isPushes = ([key]: [string, string]): boolean => /^(vs\.)?pushes$/i.test(key);
  if (String(new URLSearchParams([...params].filter((pair) => !isPushes(pair)))).length > MAX_LENGTH)
    throw new Error(`It is longer than ${MAX_LENGTH} characters.`);
  if ([...params].some((pair) => isPushes(pair) && pair[1].length > MAX_PUSHES_LENGTH))
    throw new Error(`Its “pushes” are longer than ${MAX_PUSHES_LENGTH} characters.`);
  const version = params.get("v");
  if (!version) throw new Error("It does not end with a format version (v=1), so it was probably cut short.");
  if (version !== VERSION) {
    throw new Error(
      `Its format version is “${version.slice(0, 20)}”, and this Glassbox reads version ${VERSION}.`,
    );
  }
  const repeated = [...params.keys()].find((key) => params.getAll(key).length > 1);
  if (repeated !== undefined) throw new Error(`It gives “${repeated}” more than once.`);
}

/** Sites append their tracking parameters to a link, and some do so after its `#`. */
export function withoutAdditions(params: URLSearchParams): URLSearchParams {
  const own = [...params].filter(([key]) => !/^utm_|clid$/.test(key));
  return new URLSearchParams(own.map(([key, text]) => [key === "color" ? "colour" : key, text]));
}

/** Reads what `runLink` wrote, or throws with what is wrong. The engine judges the configs themselves. */
export function readRunLink(given: URLSearchParams): RunExtras & { configs: Settings[] } {
  const params = withoutAdditions(given);
  checkIntact(params);
  const {
    v: _version,
    until,
    unstirred,
    draw,
    colour,
    range,
    zoom,
    overlay: laidOver,
    preset,
    ...rest
  } = Object.fromEntries(params);
  const pairs = Object.entries(rest);
  const first = fromPairs(pairs.filter(([key]) => !key.startsWith(SECOND)));
  const changes = pairs
    .filter(([key]) => key.startsWith(SECOND))
    .map(([key, text]) => [key.slice(SECOND.length), text] as const);
  return {
    configs: changes.length > 0 ? [first, overlay(first, fromPairs(changes))] : [first],
    until: until === undefined ? undefined : readTime("until", until),
    unstirred: unstirred === undefined ? undefined : readTime("unstirred", unstirred),
    draw,
    colour,
    range,
    zoom,
    overlay: laidOver,
    preset,
  };
}
