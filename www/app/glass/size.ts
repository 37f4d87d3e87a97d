import type { Settings } from "../../player/config-text.ts";

/**
 * A size that shows the target well within seconds. SWIFT needs every side to pass 3.3 kernel radii, which half a cube
 * does. Only a picture has a thinner box, since it needs all its particles in the slice that is in view.
 */
export function suitedSize(target: unknown, dimensions: unknown, pictureBox?: number[]): Settings {
  if (Number(dimensions) === 2)
    return { box: pictureBox?.slice(0, 2) ?? [1, 1], particles: pictureBox ? 10_000 : 5000 };
  if (pictureBox) return { box: pictureBox, particles: 14_000 };
  return target === "sphere"
    ? { box: [1, 1, 1], particles: 20_000 }
    : { box: [1, 1, 0.5], particles: 16_000 };
}
