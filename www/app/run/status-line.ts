import type { Engine } from "../../api/index.ts";
import type { Player } from "../../player/player.ts";
import { fill, formatCount, h, term } from "../../ui/index.ts";

/** Under the pictures: how the engine is running and, while paused, each run's fingerprint. */
export function statusLine(player: Player): HTMLElement {
  const mode = h("span");
  const fingerprints = h("span", { class: "run-fingerprints" });
  let latest = 0;

  const showMode = (): void => {
    const engines = [...new Set(player.runs.map(({ engine }) => engine))];
    const [{ threads, mode: chosen }] = engines as [Engine];
    if (chosen.threaded) fill(mode, h("b", {}, `${threads} threads`));
    else
      fill(
        mode,
        h("b", {}, engines.length > 1 ? "1 thread for each run" : "1 thread"),
        ` · ${chosen.reason}`,
      );
  };

  const showFingerprints = async (): Promise<void> => {
    const request = ++latest;
    if (fingerprints.hasChildNodes()) fill(fingerprints);
    if (player.playing || player.scrubbing || !player.ready) return;
    const reports = await Promise.all(player.runs.map((run) => run.sim.report()));
    if (request !== latest) return;
    const entries = reports.map(({ fingerprint, steps }, at) =>
      h(
        "code",
        { style: `color: var(--series-${at})`, title: `After ${formatCount(steps)} steps` },
        fingerprint,
      ),
    );
    fill(fingerprints, term("Fingerprint"), ...entries);
  };

  player.listen((event) => {
    if (event === "load") showMode();
    // This fails only when the engine does, which the player reports.
    if (event === "frame" || event === "play") showFingerprints().catch(() => {});
  });
  return h("p", { class: "run-status" }, mode, fingerprints);
}
