import "./files.css";
import { exportFiles, exportNotes } from "../../api/files.ts";
import type { ExportFormat } from "../../api/index.ts";
import { describeRuns } from "../../player/names.ts";
import type { Player, PlayerEvent } from "../../player/player.ts";
import type { Run } from "../../player/run.ts";
import { button, download, fileName, fill, h, Notice, panel } from "../../ui/index.ts";

const FORMATS = [
  ["hdf5", "HDF5"],
  ["tipsy", "Tipsy"],
  ["csv", "CSV"],
  ["checkpoint", "Checkpoint"],
] as const;
const HELP =
  "HDF5 is for SWIFT, yt and pynbody. Tipsy is for Gasoline and ChaNGa. Both come zipped with a parameter file. A checkpoint lets you continue this run exactly, in the Inspect view.";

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

/** Applies the edits that are under way, and resolves to whether the last of them was accepted. */
type ApplyEdits = () => Promise<boolean>;

const WITHOUT_EDIT = "Your last change was refused, so the file holds the particles that are on screen.";

/** Buttons that save each of a player's runs, as it stands, in every format. A glass is finished first. */
export function exportPanel(player: Player, applyEdits?: ApplyEdits): HTMLElement {
  const notice = new Notice();
  const rows = h("div", { class: "files-exports" });
  let titles = "";
  /** Follows the player while a download waits for its glass. */
  let waiting: ((event: PlayerEvent | "cancel") => void) | undefined;

  /** Resolves to whether the glass was finished, and not paused, replaced or given up. */
  const finishGlass = (label: string): Promise<boolean> => {
    const wasPlaying = player.playing;
    const cancel = button("Cancel", () => {
      waiting?.("cancel");
      player.play();
      if (!wasPlaying) player.pause();
    });
    notice.show(
      "info",
      "The glass is still forming.",
      `The ${label} file will be saved when the glass is finished.`,
      cancel,
    );
    // This forms the glass at full speed, and not at the pace of watching.
    player.scrub(player.time);
    return new Promise((resolve) => {
      waiting = (event) => {
        const isOver = ["cancel", "pause", "load", "failure"].includes(event);
        if (!isOver && !player.ready) return;
        waiting = undefined;
        resolve(event !== "load" && event !== "cancel" && player.ready);
      };
    });
  };

  const saveAndTell = async (place: number, format: ExportFormat, label: string): Promise<void> => {
    waiting?.("cancel");
    const accepted = (await applyEdits?.()) ?? true;
    await player.settled();
    notice.clear();
    if (!player.ready && !(await finishGlass(label)))
      return notice.show("warning", "Not saved.", "The glass was not finished.");
    const run = player.runs[place];
    if (!run) return;
    const [notes] = await Promise.all([exportNotes(run.sim, format), save(run, format)]);
    const warnings = [!accepted && WITHOUT_EDIT, run.warning].filter(Boolean);
    const list = h("ul", { class: "files-notes" }, ...notes.map((note) => h("li", {}, note)));
    const text = [...warnings, notes.length > 0 && "Before you run it elsewhere:"].filter(Boolean).join(" ");
    notice.show(
      warnings.length > 0 ? "warning" : "info",
      "Saved.",
      text,
      ...(notes.length > 0 ? [list] : []),
    );
  };

  const row = (title: string, place: number): HTMLElement => {
    const buttons = FORMATS.map(([format, label]) => {
      const control = button(label, () => {
        // A tap on a phone leaves the focus in a field, and with it an edit that has not yet been applied.
        control.focus({ preventScroll: true });
        saveAndTell(place, format, label).catch((error) => notice.fail("Not saved.", error));
      });
      control.dataset.format = format;
      return control;
    });
    const legend = title && h("legend", { style: `color: var(--series-${place})` }, title);
    return h("fieldset", {}, legend, ...buttons);
  };

  const element = panel("Save the particles", rows, h("p", { class: "muted small" }, HELP), notice.element);
  element.hidden = true;
  player.listen((event) => {
    waiting?.(event);
    if (event !== "load") return;
    const now = describeRuns(player.runs).map(({ title }) => (player.runs.length > 1 ? title : ""));
    // A button that was replaced between the press and the release would lose its click.
    if (JSON.stringify(now) !== titles) fill(rows, ...now.map(row));
    titles = JSON.stringify(now);
    element.hidden = false;
    notice.clear();
  });
  return element;
}
