import type { Player } from "../../element/player.ts";
import { sharedEngine } from "../../element/shared-engine.ts";
import { fill, formatCount, h } from "../../ui/index.ts";

/** Under the pictures: how the engine is running and, while paused, each run's fingerprint. */
export function statusLine(player: Player): HTMLElement {
  const mode = h("span");
  const fingerprints = h("span", { class: "run-fingerprints" });
  let latest = 0;

  const showMode = async (): Promise<void> => {
    const { threads, mode: chosen } = await sharedEngine();
    if (chosen.threaded) fill(mode, h("b", {}, `${threads} threads`));
    else fill(mode, h("b", {}, "1 thread"), ` · ${chosen.reason}`);
  };

  const showFingerprints = async (): Promise<void> => {
    const request = ++latest;
    if (fingerprints.hasChildNodes()) fill(fingerprints);
    if (player.playing || !player.ready) return;
    const reports = await Promise.all(player.lanes.map((lane) => lane.sim.report()));
    if (request !== latest) return;
    const entries = reports.map(({ fingerprint, steps }, at) =>
      h(
        "code",
        { style: `color: var(--series-${at})`, title: `After ${formatCount(steps)} steps` },
        fingerprint,
      ),
    );
    fill(fingerprints, "Fingerprint", ...entries);
  };

  // Both fail only when the engine does, which the instrument reports.
  player.listen((event) => {
    if (event === "load") showMode().catch(() => {});
    if (event === "frame" || event === "play") showFingerprints().catch(() => {});
  });
  return h("p", { class: "run-status" }, mode, fingerprints);
}
