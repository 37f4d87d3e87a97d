// The types that a page's own script uses: the element's, its events', and the widget's.

import { type ErrorDetail, GlassboxError, GlassboxSim, type RunsDetail } from "glassbox-sph";
import widget, { type WidgetModel } from "glassbox-sph/widget";

GlassboxSim.engineOptions.threads = 2;
const sim: GlassboxSim = document.createElement("glassbox-sim");
sim.play();
sim.pause();
await Promise.all([sim.step(), sim.reset(), sim.runUntil(1)]);
export const read: [boolean, number, string, Float32Array] = [
  sim.playing,
  sim.configs[0].nx,
  (await sim.report(1)).fingerprint,
  (await sim.particles()).rho,
];

const timeOf = ({ runs: [{ config, status, sample }] }: RunsDetail): number =>
  sample?.l1 ?? status.time * config.nx;
for (const name of ["ready", "frame", "play", "pause", "end", "change"] as const)
  sim.addEventListener(`glassbox-${name}`, ({ detail }) => timeOf(detail));
const asError = ({ kind, message }: ErrorDetail): Error => new GlassboxError(kind, message);
document.addEventListener("glassbox-error", ({ detail }) => asError(detail));

const model: WidgetModel = { get: () => ({}), set() {}, save_changes() {}, on() {} };
export const remove: () => void = widget.render({ model, el: document.body });
