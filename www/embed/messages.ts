// The iframe's postMessage interface, as docs/embedding.md describes it.

import { type GlassboxError, messageOf } from "../api/error.ts";
import { GlassboxSweep } from "../element/companion-elements.ts";
import { GlassboxSim } from "../element/index.ts";
import { setOptions } from "./options.ts";

const VERSION = 1;
const EVENTS = ["ready", "play", "pause", "end", "change", "error"];

interface Command {
  glassbox: unknown;
  id?: unknown;
  command?: string;
  options?: unknown;
  time: number;
  run?: number;
  index: number;
  push?: unknown;
  frames?: boolean;
}

/** The parent chose the run, so nothing about it is a secret from the parent, whatever its origin. */
function send(message: object): void {
  parent.postMessage({ glassbox: VERSION, ...message }, "*");
}

function kindOf(error: unknown): string {
  return error instanceof Error && error.name === "AbortError"
    ? "aborted"
    : ((error as GlassboxError).kind ?? "input");
}

function forward({ type, detail }: Event & { detail?: unknown }): void {
  send({ event: type.replace("glassbox-", ""), detail });
}

type Commands = Record<string, (message: Command) => unknown>;

function simCommands(sim: GlassboxSim): Commands {
  return {
    play: () => sim.play(),
    pause: () => sim.pause(),
    step: () => sim.step(),
    reset: () => sim.reset(),
    runUntil: ({ time }) => sim.runUntil(time),
    seek: ({ time }) => sim.seek(time),
    push: ({ push }) => {
      if (Array.isArray(push) && push.length === 5)
        return sim.push(...(push as Parameters<GlassboxSim["push"]>));
      throw new Error("“push” must be [x, y, vx, vy, radius].");
    },
    probe: ({ index, run }) => sim.probe(index, run),
    report: ({ run }) => sim.report(run),
    particles: ({ run }) => sim.particles(run),
    watch: ({ frames = true }) =>
      sim[frames ? "addEventListener" : "removeEventListener"]("glassbox-frame", forward),
  };
}

export function connectToParent(element: HTMLElement): void {
  const commands: Commands = {
    set: ({ options }) => setOptions(element, options),
    ...(element instanceof GlassboxSim && simCommands(element)),
    ...(element instanceof GlassboxSweep && { results: () => element.results() }),
  };

  const obey = (message: Command): unknown => {
    const { glassbox, command = "" } = message;
    if (glassbox !== VERSION)
      throw new Error(`This frame reads messages of version ${VERSION}, not ${glassbox}.`);
    if (Object.hasOwn(commands, command)) return commands[command](message);
    throw new Error(`Unknown command “${command}”: expected ${Object.keys(commands).join(", ")}.`);
  };

  addEventListener("message", async ({ source, data }) => {
    if (source !== parent || data?.glassbox === undefined) return;
    try {
      send({ id: data.id, result: (await obey(data)) ?? null });
    } catch (error) {
      send({ id: data.id, error: { kind: kindOf(error), message: messageOf(error) } });
    }
  });
  for (const name of EVENTS) element.addEventListener(`glassbox-${name}`, forward);
  new ResizeObserver(() => {
    send({ event: "resize", detail: { height: Math.ceil(element.getBoundingClientRect().height) } });
  }).observe(element);
}
