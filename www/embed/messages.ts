// The iframe's postMessage interface, as docs/embedding.md describes it.

import { type GlassboxError, messageOf } from "../api/error.ts";
import type { GlassboxSim } from "../element/index.ts";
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

export function connectToParent(sim: GlassboxSim): void {
  const forward = ({ type, detail }: Event & { detail?: unknown }): void => {
    send({ event: type.replace("glassbox-", ""), detail });
  };
  const commands: Record<string, (message: Command) => unknown> = {
    set: ({ options }) => setOptions(sim, options),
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
  for (const name of EVENTS) sim.addEventListener(`glassbox-${name}`, forward);
  new ResizeObserver(() => {
    send({ event: "resize", detail: { height: Math.ceil(sim.getBoundingClientRect().height) } });
  }).observe(sim);
}
