import type { PlayerView } from "../../player/player-view.ts";
import { formatShort } from "../../ui/format.ts";
import { button, canvasToPng, download, fileName, fill, h, icon, type Notice } from "../../ui/index.ts";
import { Poster } from "./poster.ts";

/** The buttons that save a picture or a video of the run. `notice` says how that went. */
export function downloadButtons(playerView: PlayerView, notice: Notice, leaving: AbortSignal): HTMLElement[] {
  const name = (extension: string): string => {
    const titles = playerView.player.runs.map((_, at) => playerView.figures[at]?.caption.title);
    return fileName(`glassbox ${playerView.player.runs[0]?.config.problem} ${titles.join(" ")}`, extension);
  };

  const savePicture = async (): Promise<void> => {
    try {
      download(name("png"), await canvasToPng(new Poster(playerView).canvas));
    } catch (error) {
      notice.fail("The picture was not saved.", error);
    }
  };

  let recording: AbortController | undefined;
  leaving.addEventListener("abort", () => recording?.abort());
  const toggleRecording = async (): Promise<void> => {
    if (recording) return recording.abort();
    recording = new AbortController();
    notice.clear();
    fill(video, h("span", { class: "run-recording" }), "Stop");
    try {
      const { signal } = recording;
      const { record } = await import("./recorder.ts");
      const { file, extension, from, to, full } = await record(playerView, signal);
      if (leaving.aborted) return;
      download(name(extension), file);
      const span = to > from ? `It runs from t = ${formatShort(from, 4)} to t = ${formatShort(to, 4)}.` : "";
      if (full) notice.show("warning", "The video is full.", `${span} Press Video again to record more.`);
      else notice.show("good", "The video is saved.", span);
    } catch (error) {
      notice.fail("The video was not saved.", error);
    }
    recording = undefined;
    fill(video, icon("video"), "Video");
  };

  const picture = button("Picture", savePicture, { icon: "picture" });
  const video = button("Video", toggleRecording, { icon: "video" });
  picture.title = "Save a picture of the run";
  video.title = "Record the run as it plays, to its end";
  return [picture, video];
}
