// Films a run. This file and its muxer are downloaded when the first video is asked for.

import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  Quality,
  WebMOutputFormat,
} from "mediabunny";
import type { PlayerView } from "../../player/player-view.ts";
import { Poster } from "./poster.ts";

/** A film is kept in memory, and a run may have no end. */
const LONGEST_SECONDS = 60;
/** A frame is shown for as long as the run took to make the next, within these limits. */
const FRAME_SECONDS = [1 / 30, 1 / 10] as const;
const FINAL_FRAME_SECONDS = 1;

export interface Film {
  file: Blob;
  extension: string;
  /** The run's time in the first frame and in the last. */
  from: number;
  to: number;
  /** Whether the film reached its greatest length while the run went on. */
  full: boolean;
}

async function startEncoder(canvas: HTMLCanvasElement) {
  const [{ width, height }, quality] = [canvas, new Quality("very-high")];
  const codec = await getFirstEncodableVideoCodec(["vp8", "vp9", "avc"], { width, height, quality });
  if (!codec) throw new Error(`This browser cannot encode video${isSecureContext ? "" : " without HTTPS"}.`);
  const format = codec === "avc" ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, quality });
  output.addVideoTrack(source);
  await output.start();
  return { output, source, format };
}

/**
 * Films the run as it plays, until it stops or `stop` aborts. A finished run is replayed. The run never waits for the
 * encoder: a frame that the encoder has no time for is left out, but never the first or the last.
 */
export async function record(view: PlayerView, stop: AbortSignal): Promise<Film> {
  const { player } = view;
  const poster = new Poster(view, 1);
  const { output, source, format } = await startEncoder(poster.canvas);
  if (player.ended || player.failure) await player.startOver();
  const [shortest, longest] = FRAME_SECONDS;
  const from = player.time;
  let [seconds, takenAt, restUntil] = [0, performance.now(), 0];
  let encoding: Promise<void> | undefined;

  const take = async (): Promise<void> => {
    const began = performance.now();
    takenAt = began;
    poster.paint();
    await source.add(seconds, shortest);
    // Resting as long as the frame took leaves the run at least half of the machine.
    restUntil = Math.max(began + 900 * shortest, 2 * performance.now() - began);
    encoding = undefined;
  };

  try {
    await take();
    let stopListening = (): void => {};
    await new Promise<void>((finish, fail) => {
      stop.addEventListener("abort", () => finish());
      stopListening = player.listen((event) => {
        if (!player.playing || seconds >= LONGEST_SECONDS) return finish();
        if (event !== "frame" || encoding || performance.now() < restUntil) return;
        seconds += Math.min(Math.max((performance.now() - takenAt) / 1000, shortest), longest);
        encoding = take();
        encoding.catch(fail);
      });
      if (stop.aborted) finish();
      else player.play();
    }).finally(() => stopListening());
    await encoding;
    // A pause asks for one more picture, which is sharper than those of a moving gas.
    await player.settled();
    const [to, full] = [player.time, seconds >= LONGEST_SECONDS];
    poster.paint();
    await source.add(seconds + shortest, FINAL_FRAME_SECONDS);
    // Some players end a film where its last frame begins.
    await source.add(seconds + shortest + FINAL_FRAME_SECONDS, shortest);
    await output.finalize();
    const file = new Blob([output.target.buffer ?? ""], { type: format.mimeType });
    return { file, extension: format.fileExtension.slice(1), from, to, full };
  } catch (error) {
    await output.cancel();
    throw error;
  }
}
