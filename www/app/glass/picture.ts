import type { GlassTarget } from "../../api/index.ts";

/** No glass that a browser can relax resolves more pixels than this. */
const SIDE = 192;
const MAX_BYTES = 50 * 2 ** 20;

/** A picture's shades, stretched so that its darkest is 0 and its brightest 255, or the reverse. */
export function shadesOf(image: HTMLCanvasElement, darkIsDense: boolean): GlassTarget {
  const { width, height } = image;
  const pixels = image.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
  const brightness = Array.from({ length: width * height }, (_, at) => {
    const [red = 0, green = 0, blue = 0] = pixels.slice(4 * at, 4 * at + 3);
    return (darkIsDense ? -1 : 1) * (0.2126 * red + 0.7152 * green + 0.0722 * blue);
  });
  const low = brightness.reduce((a, b) => Math.min(a, b));
  const span = brightness.reduce((a, b) => Math.max(a, b)) - low || 1;
  const shades = brightness.map((value) => Math.round((255 * (value - low)) / span));
  return { picture: { width, height, shades } };
}

/** A blank canvas. It is white, because a picture's transparent parts count as white. */
function sheet(width: number, height: number): CanvasRenderingContext2D {
  const canvas = Object.assign(document.createElement("canvas"), { width, height });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("This browser gave no 2D canvas.");
  context.fillStyle = "white";
  context.fillRect(0, 0, width, height);
  return context;
}

export async function loadPicture(file: File): Promise<HTMLCanvasElement> {
  if (file.size > MAX_BYTES)
    throw new Error(`The picture is larger than the limit of ${MAX_BYTES / 2 ** 20} MiB.`);
  const bitmap = await createImageBitmap(file).catch(() => {
    throw new Error("The browser cannot read that file as a picture. Use PNG, JPEG, WebP or GIF.");
  });
  const scale = SIDE / Math.max(bitmap.width, bitmap.height);
  const context = sheet(Math.ceil(bitmap.width * scale), Math.ceil(bitmap.height * scale));
  context.imageSmoothingQuality = "high";
  context.drawImage(bitmap, 0, 0, context.canvas.width, context.canvas.height);
  bitmap.close();
  return context.canvas;
}

/** Something to see before a picture is dropped. */
export function examplePicture(): HTMLCanvasElement {
  const context = sheet(SIDE, SIDE / 2);
  context.fillStyle = "black";
  context.filter = "blur(2px)";
  context.font = "900 76px sans-serif";
  context.textAlign = "center";
  context.fillText("SPH", SIDE / 2, 75, SIDE - 20);
  return context.canvas;
}

/** A slab with the picture's proportions, thin enough that most particles lie in the visible slice. */
export function boxFor({ width, height }: HTMLCanvasElement): number[] {
  const longest = Math.max(width, height);
  return [width / longest, height / longest, 0.05].map((side) => Number(side.toFixed(3)));
}
