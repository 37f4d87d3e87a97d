import type { Engine } from "../../api/index.ts";
import type { Player } from "../../player/player.ts";
import { fill, formatCount, h, term } from "../../ui/index.ts";

/** Under the pictures: how the engine is running and, while paused, each run's fingerprint. */
export function statusLine(player: Player): HTMLElement {
  const mode = h("span");
  const values = h("span", { class: "run-fingerprints" });
  const fingerprints = h("span", { class: "run-fingerprints", hidden: true }, term("Fingerprint"), values);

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

  const showFingerprints = (): void => {
    const reports = player.runs.flatMap(({ report, status }) => (report?.time === status.time ? report : []));
    const atRest = !player.playing && !player.scrubbing && reports.length === player.runs.length;
    fingerprints.hidden = !atRest || reports.length === 0;
    const entries = (atRest ? reports : []).map(({ fingerprint, steps }, at) =>
      h(
        "code",
        { style: `color: var(--series-${at})`, title: `After ${formatCount(steps)} steps` },
        fingerprint,
      ),
    );
    fill(values, ...entries);
  };

  player.listen((event) => {
    if (event === "load") showMode();
    showFingerprints();
  });
  return h("p", { class: "run-status" }, mode, fingerprints);
}
