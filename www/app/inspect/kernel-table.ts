import { exportFiles, openFile } from "../../api/files.ts";
import type { Metrics } from "../../api/index.ts";
import type { Player } from "../../player/player.ts";
import type { Run } from "../../player/run.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { button, download, fill, formatNumber, h, Notice, panel, table, toCsv } from "../../ui/index.ts";
import { ERRORS, errorName } from "../files/results-panel.ts";

/** These kernels are compared, along with the run's own and the paper's choice for its neighbours. */
const RIVALS = ["C2", "C4", "C6", "CM05", "WU2", "BUH"];

type Row = { kernel: string; metrics: Metrics };

/** Measures the particles as they stand now under one kernel after another. */
async function measure(run: Run, signal: AbortSignal, onRow: (row: Row) => void): Promise<void> {
  const engine = await sharedEngine();
  const [snapshot] = await exportFiles(run.sim, "now.hdf5");
  if (!snapshot || signal.aborted) return;
  const { kernel: own, method, neighbours, smoothing, target, contrast } = run.config;
  const shared = {
    method,
    neighbours,
    smoothing,
    target,
    contrast: target && contrast,
  };
  for (const kernel of [own, "auto", ...RIVALS]) {
    const sim = await openFile(engine, snapshot.bytes, { ...shared, kernel }, { signal });
    const [status, metrics] = await Promise.all([sim.status(), sim.metrics()]).finally(() => sim.dispose());
    if (!signal.aborted) onRow({ kernel: status.kernel, metrics });
  }
}

function tableOf(rows: Row[]): HTMLElement {
  const cells = ({ metrics }: Row): HTMLElement[] =>
    ERRORS.map(([, key]) => {
      const least = rows.length > 1 && rows.every((other) => metrics[key] <= other.metrics[key]);
      return h("td", { class: least && "files-best" }, formatNumber(metrics[key]));
    });
  const head = ["Kernel", ...ERRORS.map(([name]) => errorName(name))];
  return table(
    "Errors under each kernel",
    head,
    rows.map((row) => [row.kernel, ...cells(row)]),
  );
}

/** Names the state that a run's particles are in. */
function momentOf({ ready, status }: Run): string {
  return ready ? `at t = ${formatNumber(status.time)}` : `after ${status.iteration} iterations of the glass`;
}

/** A panel that compares kernels on the player's particles. Once asked, it measures them whenever they come to rest. */
export function kernelTable(
  player: Player,
  leaving: AbortSignal,
  applyEdits: () => Promise<unknown>,
): HTMLElement {
  const [results, notice, lead] = [h("div"), new Notice(), h("p", { class: "muted small" })];
  let rows: Row[] = [];
  let work = new AbortController();
  let isWanted = false;
  /** The state that the rows belong to. */
  let measured: string | undefined;

  const clear = (): void => {
    work.abort();
    rows = [];
    measured = undefined;
    save.hidden = results.hidden = true;
    lead.textContent = isWanted
      ? "The particles are measured again when they come to rest."
      : "Measure the same particles with each of the usual kernels.";
    notice.clear();
  };
  const addRow = (row: Row): void => {
    if (rows.some(({ kernel }) => kernel === row.kernel)) return;
    rows.push(row);
    save.hidden = results.hidden = false;
    fill(results, tableOf(rows));
  };
  const follow = (): void => {
    const [run] = player.runs;
    if (!run || !isWanted) return;
    const isMoving = player.playing || player.scrubbing;
    const state = isMoving ? undefined : `${run.status.time} ${run.status.iteration} ${run.ready}`;
    if (state === measured) return;
    clear();
    if (isMoving) return;
    [measured, work] = [state, new AbortController()];
    lead.textContent = `The particles ${momentOf(run)}, measured with each of the usual kernels.`;
    const { signal } = work;
    measure(run, signal, addRow).catch((error) => signal.aborted || notice.fail("Not measured.", error));
  };
  const start = async (): Promise<void> => {
    player.pause();
    await player.settled();
    isWanted = true;
    clear();
    follow();
  };
  const saveRows = (): void => {
    const keys = ERRORS.map(([, key]) => key);
    const cells = rows.map(({ kernel, metrics }) => [kernel, ...keys.map((key) => metrics[key])]);
    download("kernels.csv", toCsv([["kernel", ...keys], ...cells]), "text/csv");
  };

  const save = button("CSV", saveRows, { kind: "quiet" });
  clear();
  player.listen((event) => {
    if (event === "frame" || event === "play") follow();
    if (event !== "load") return;
    // The next file may be a large one, which takes long to measure eight times.
    isWanted = false;
    clear();
  });
  leaving.addEventListener("abort", () => work.abort());
  const compare = button("Compare kernels", () => applyEdits().then(start));
  const actions = h("div", { class: "row at-end" }, save, compare);
  const head = h(
    "div",
    { class: "row" },
    h("div", {}, h("h2", {}, "Errors with other kernels"), lead),
    actions,
  );
  return panel(null, head, notice.element, results);
}
