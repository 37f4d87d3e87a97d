import { exportFiles, openFile } from "../../api/files.ts";
import type { Metrics } from "../../api/index.ts";
import type { Player } from "../../player/player.ts";
import type { Run } from "../../player/run.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import { button, download, fill, formatNumber, h, Notice, panel, table, toCsv } from "../../ui/index.ts";
import { ERRORS, errorName } from "../files/bench.ts";

/** Beside the run's own kernel and the paper's choice for its neighbours. */
const RIVALS = ["C2", "C4", "C6", "CM05", "WU2", "BUH"];

type Row = { kernel: string; metrics: Metrics };

/** Measures the particles as they stand now under one kernel after another. */
async function measure(run: Run, signal: AbortSignal, onRow: (row: Row) => void): Promise<void> {
  const engine = await sharedEngine();
  const [snapshot] = await exportFiles(run.sim, "now.hdf5");
  if (!snapshot) return;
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

/** A panel that compares kernels on the player's particles, when asked. */
export function kernelTable(player: Player, leaving: AbortSignal): HTMLElement {
  const [results, notice] = [h("div"), new Notice()];
  let rows: Row[] = [];
  let work = new AbortController();

  const clear = (): void => {
    work.abort();
    rows = [];
    save.hidden = results.hidden = true;
    notice.clear();
  };
  const addRow = (row: Row): void => {
    if (rows.some(({ kernel }) => kernel === row.kernel)) return;
    rows.push(row);
    save.hidden = results.hidden = false;
    fill(results, tableOf(rows));
  };
  const start = (): void => {
    const [run] = player.runs;
    player.pause();
    clear();
    work = new AbortController();
    if (run) measure(run, work.signal, addRow).catch((error) => notice.fail("Not measured.", error));
  };
  const saveRows = (): void => {
    const keys = ERRORS.map(([, key]) => key);
    const cells = rows.map(({ kernel, metrics }) => [kernel, ...keys.map((key) => metrics[key])]);
    download("kernels.csv", toCsv([["kernel", ...keys], ...cells]), "text/csv");
  };

  const save = button("CSV", saveRows, { kind: "quiet" });
  clear();
  player.listen((event) => (event === "load" || event === "play") && clear());
  leaving.addEventListener("abort", () => work.abort());
  const lead = h(
    "p",
    { class: "muted small" },
    "The same particles, measured with each of the usual kernels.",
  );
  const actions = h("div", { class: "row at-end" }, save, button("Compare kernels", start));
  const head = h("div", { class: "row" }, h("div", {}, h("h2", {}, "Under other kernels"), lead), actions);
  return panel(null, head, notice.element, results);
}
