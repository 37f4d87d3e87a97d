import "./files.css";
import { exportFiles, exportNotes } from "../../api/files.ts";
import type { ExportFormat } from "../../api/index.ts";
import { describeRuns } from "../../player/names.ts";
import type { Player } from "../../player/player.ts";
import type { Run } from "../../player/run.ts";
import { button, download, fileName, fill, h, Notice, panel } from "../../ui/index.ts";

const FORMATS = [
  ["hdf5", "HDF5"],
  ["tipsy", "Tipsy"],
  ["csv", "CSV"],
  ["checkpoint", "Checkpoint"],
] as const;
const HELP =
  "HDF5 is for SWIFT and the Gadget family, and tipsy for Gasoline and ChaNGa; each comes zipped with a parameter file. A checkpoint goes on bit for bit in Inspect.";

async function save(run: Run, format: ExportFormat): Promise<void> {
  const { problem } = run.config;
  // A user's kernel may have any name, and a .param can only hold a short one.
  const kernel = run.status.kernel.replace(/[^\w]+/g, " ").slice(0, 24);
  const words = `${problem === "file" ? "snapshot" : problem} ${kernel}`;
  const files = await exportFiles(run.sim, fileName(words, format));
  const [first] = files;
  if (first && files.length === 1) return download(first.name, first.bytes);
  const { zipSync } = await import("fflate");
  const entries = Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));
  download(fileName(words, "zip"), zipSync(entries, { level: 0 }) as Uint8Array<ArrayBuffer>);
}

/** Buttons that save each of a player's runs, as it stands, in every format. */
export function exportPanel(player: Player): HTMLElement {
  const notice = new Notice();
  const rows = h("div", { class: "files-exports" });
  let checkpoints: [Run, HTMLButtonElement][] = [];

  const row = (run: Run, place: number): HTMLElement => {
    const buttons = FORMATS.map(([format, label]) => {
      const saveAndTell = async (): Promise<void> => {
        notice.clear();
        const [notes] = await Promise.all([exportNotes(run.sim, format), save(run, format)]);
        const list = h("ul", { class: "files-notes" }, ...notes.map((note) => h("li", {}, note)));
        if (notes.length > 0) notice.show("info", "Saved.", "Before you run it elsewhere:", list);
      };
      const control = button(label, () => saveAndTell().catch((error) => notice.fail("Not saved.", error)));
      control.dataset.format = format;
      if (format === "checkpoint") checkpoints.push([run, control]);
      return control;
    });
    const title = player.runs.length > 1 && describeRuns(player.runs)[place]?.title;
    const legend = title && h("legend", { style: `color: var(--series-${place})` }, title);
    return h("fieldset", {}, legend, ...buttons);
  };

  const element = panel("Save the particles", rows, h("p", { class: "muted small" }, HELP), notice.element);
  element.hidden = true;
  player.listen((event) => {
    if (event === "load") {
      checkpoints = [];
      fill(rows, ...player.runs.map(row));
      element.hidden = false;
      notice.clear();
    }
    for (const [run, control] of checkpoints) control.disabled = !run.ready;
  });
  return element;
}
