import "./files.css";
import { exportFiles } from "../../api/files.ts";
import type { Lane } from "../../element/lane.ts";
import { describeRuns } from "../../element/names.ts";
import type { Player } from "../../element/player.ts";
import { button, download, fileName, fill, h, Notice, panel } from "../../ui/index.ts";

const FORMATS = [
  ["tipsy", "Tipsy", "A zip of the snapshot, its .param and its .smooth, ready for Gasoline or ChaNGa"],
  ["csv", "CSV", "One row for each particle"],
  ["checkpoint", "Checkpoint", "Open it in Inspect, or with glassbox resume, to go on bit for bit"],
] as const;

async function save(lane: Lane, format: (typeof FORMATS)[number][0]): Promise<void> {
  const { problem } = lane.config;
  // A user's kernel may have any name, and a .param can only hold a short one.
  const kernel = lane.status.kernel.replace(/[^\w]+/g, " ").slice(0, 24);
  const words = `${problem === "file" ? "snapshot" : problem} ${kernel}`;
  const files = await exportFiles(lane.sim, fileName(words, format));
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
  let checkpoints: [Lane, HTMLButtonElement][] = [];

  const row = (lane: Lane, place: number): HTMLElement => {
    const buttons = FORMATS.map(([format, label, help]) => {
      const onClick = (): void => {
        notice.clear();
        save(lane, format).catch((error) => notice.fail("Not saved.", error));
      };
      const control = button(label, onClick);
      control.title = help;
      control.dataset.format = format;
      if (format === "checkpoint") checkpoints.push([lane, control]);
      return control;
    });
    const title = player.lanes.length > 1 && describeRuns(player.lanes)[place]?.title;
    const legend = title && h("legend", { style: `color: var(--series-${place})` }, title);
    return h("fieldset", {}, legend, ...buttons);
  };

  const element = panel("Save the particles", rows, notice.element);
  element.hidden = true;
  player.listen((event) => {
    if (event === "load") {
      checkpoints = [];
      fill(rows, ...player.lanes.map(row));
      element.hidden = false;
      notice.clear();
    }
    for (const [lane, control] of checkpoints) control.disabled = !lane.ready;
  });
  return element;
}
