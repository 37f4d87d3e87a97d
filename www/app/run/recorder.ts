import type { PlayerView } from "../../player/player-view.ts";
import { Poster } from "./poster.ts";

const MAX_SECONDS = 20;
const FRAMES_A_SECOND = 30;
const BITS_A_SECOND = 8e6;
const FORMATS = ["video/webm;codecs=vp8", "video/webm", "video/mp4"];

/** Films the run as it plays, until it stops, `stop` aborts or the time is up. A finished run is replayed. */
export async function record(
  playerView: PlayerView,
  stop: AbortSignal,
): Promise<{ film: Blob; extension: string }> {
  const mimeType = FORMATS.find((format) => globalThis.MediaRecorder?.isTypeSupported(format));
  if (!mimeType) throw new Error("This browser cannot record video.");
  const { player } = playerView;
  player.play();
  await player.settled();

  const poster = new Poster(playerView);
  const stream = poster.canvas.captureStream(FRAMES_A_SECOND);
  const recorder = new MediaRecorder(stream, { mimeType, videoBitsPerSecond: BITS_A_SECOND });
  const chunks: Blob[] = [];
  recorder.addEventListener("dataavailable", ({ data }) => chunks.push(data));
  const stopped = new Promise((resolve) => recorder.addEventListener("stop", resolve));
  const deadline = performance.now() + MAX_SECONDS * 1000;
  recorder.start(250);
  const timer = setInterval(() => {
    // An encoder stopped before its first output leaves an empty file.
    const over = (stop.aborted || !player.playing) && chunks.some(({ size }) => size > 0);
    if (over || performance.now() > deadline) recorder.stop();
    else if (playerView.element.isConnected) poster.paint();
  }, 1000 / FRAMES_A_SECOND);
  await stopped;
  clearInterval(timer);
  for (const track of stream.getTracks()) track.stop();

  const film = new Blob(chunks, { type: mimeType.split(";")[0] ?? "" });
  if (film.size === 0) throw new Error("The browser recorded nothing.");
  return { film, extension: mimeType.includes("mp4") ? "mp4" : "webm" };
}
