import type { PlayerView } from "../../player/player-view.ts";
import { button, canvasToPng, download, fileName, fill, h, icon } from "../../ui/index.ts";
import { Poster } from "./poster.ts";
import { record } from "./recorder.ts";

/** The buttons that save a picture or a video of the run. */
export function downloadButtons(playerView: PlayerView): HTMLElement[] {
  const name = (extension: string): string => {
    const titles = playerView.player.runs.map((_, at) => playerView.figures[at]?.caption.title);
    return fileName(`glassbox ${playerView.player.runs[0]?.config.problem} ${titles.join(" ")}`, extension);
  };

  const savePicture = async (): Promise<void> => {
    try {
      download(name("png"), await canvasToPng(new Poster(playerView).canvas));
    } catch (error) {
      playerView.notice.fail("The picture was not saved.", error);
    }
  };

  let recording: AbortController | undefined;
  const toggleRecording = async (): Promise<void> => {
    if (recording) return recording.abort();
    recording = new AbortController();
    fill(video, h("span", { class: "run-recording" }), "Stop");
    try {
      const { film, extension } = await record(playerView, recording.signal);
      if (video.isConnected) download(name(extension), film);
    } catch (error) {
      playerView.notice.fail("The video was not saved.", error);
    }
    recording = undefined;
    fill(video, icon("video"), "Video");
  };

  const picture = button("Picture", savePicture, { icon: "picture" });
  const video = button("Video", toggleRecording, { icon: "video" });
  picture.title = "Save a picture of the run";
  video.title = "Record the run as it plays, for up to 20 seconds";
  return [picture, video];
}
