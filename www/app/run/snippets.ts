import { difference, type Settings, toPairs } from "../../player/config-text.ts";
import type { Display } from "../../player/display.ts";
import { elementSnippet, iframeSnippet } from "../embed-code.ts";
import { runLink, toQuery } from "../link.ts";

export interface SharedRun {
  /** One whole config, or two. */
  configs: readonly Settings[];
  until: number;
  unstirred?: number | undefined;
  display: Display;
  preset?: string | undefined;
}

/** Stands in for the site when the page is the single file, which has no library beside it. */
export const YOUR_SITE = "https://glassbox.example/";

export const SNIPPET_NAMES = {
  link: "Link",
  element: "Element",
  iframe: "Iframe",
  js: "JavaScript",
  command: "Command",
};

export type SnippetKind = keyof typeof SNIPPET_NAMES;

export function hashOf({
  configs: [first = {}, compare],
  until,
  unstirred,
  display,
  preset,
}: SharedRun): string {
  return runLink(first, {
    compare,
    until,
    unstirred,
    ...Object.fromEntries(toPairs({ ...display })),
    preset,
  });
}

function shellWord(text: string): string {
  return /^[\w.,+=-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

/** JSON that is also safe inside a script element. */
function jsLiteral(value: unknown): string {
  const text = JSON.stringify(value, null, 2).replaceAll("<", "\\u003c");
  // Lists of numbers read better on one line. A string cannot match, since JSON escapes its line breaks.
  return text.replace(/\[\n[-+\d.e,\s]+\]/g, (list) => list.replace(/\s+/g, "").replaceAll(",", ", "));
}

function attributesOf({
  configs: [first = {}, second],
  until,
  unstirred,
  display,
}: SharedRun): [string, string][] {
  const compare = second && (toQuery(toPairs(difference(first, second))) || `problem=${first.problem}`);
  return toPairs({ ...first, compare, until, unstirred, ...display });
}

const element = (run: SharedRun, site: URL): string =>
  elementSnippet("glassbox-sim", attributesOf(run), site);
const iframe = (run: SharedRun, site: URL): string => iframeSnippet(attributesOf(run), site);

function js({ configs, until }: SharedRun, site: URL): string {
  return `import { createEngine } from ${jsLiteral(new URL("lib/glassbox.js", site).href)};

const configs = ${jsLiteral(configs)};

const engine = await createEngine();
for (const config of configs) {
  const sim = await engine.create(config);
  await sim.runUntil(${until});
  console.log(await sim.report());
}
await engine.dispose();`;
}

function command({ configs, until }: SharedRun): string {
  const lines = configs.map(({ problem, ...keys }) => {
    const flags = toPairs({ ...keys, until }).map(([key, text]) => `--${key}=${shellWord(text)}`);
    return `glassbox run ${shellWord(String(problem))} ${flags.join(" ")} --json`;
  });
  return lines.join("\n\n");
}

/** The run as text for one use. `page` is the address of the site's front page. */
export function snippet(kind: SnippetKind, run: SharedRun, page: URL): string {
  const link = (): string => page.href.replace(/[?#].*/s, "") + hashOf(run);
  return { link, element, iframe, js, command }[kind](
    run,
    page.protocol === "file:" ? new URL(YOUR_SITE) : page,
  );
}
