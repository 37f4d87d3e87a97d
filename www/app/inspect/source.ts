import { exportFiles } from "../../api/files.ts";
import { sharedEngine } from "../../player/shared-engine.ts";
import type { Choices } from "../files/column-map.ts";

/** A snapshot or checkpoint, and its `.param` if it came with one. */
export interface Source {
  file: File;
  param?: File | undefined;
  columns?: Choices | undefined;
  isExample?: boolean;
}

/** The engine's limit on a file, which a zip must not unpack past. */
const MAX_UNPACKED_BYTES = 512 * 2 ** 20;

const isParam = (name: string): boolean => /\.param$/i.test(name);
/**
 * Files that are ignored in a drop: smoothing lengths, which are computed again, SWIFT's parameters, which HDF5 does
 * not need, and archivers' leftovers.
 */
const isPassedOver = (name: string): boolean => /\.(smooth|ya?ml)$|(^|\/)(\.|__MACOSX)|\/$/i.test(name);

async function unpack(file: File): Promise<File[]> {
  if (!/\.zip$/i.test(file.name)) return [file];
  const tooLarge = new Error(`The zip passes the limit of ${MAX_UNPACKED_BYTES / 2 ** 20} MiB.`);
  if (file.size > MAX_UNPACKED_BYTES) throw tooLarge;
  const { unzipSync } = await import("fflate");
  let total = 0;
  const entries = unzipSync(new Uint8Array(await file.arrayBuffer()), {
    filter({ name, originalSize }) {
      total += originalSize;
      if (total > MAX_UNPACKED_BYTES) throw tooLarge;
      return !isPassedOver(name);
    },
  });
  return Object.entries(entries).map(([name, bytes]) => new File([bytes as Uint8Array<ArrayBuffer>], name));
}

/** Tells apart the files of one drop: at most one snapshot and one `.param`, loose or in a zip. */
export async function sortFiles(dropped: File[]): Promise<Partial<Source>> {
  const files = (await Promise.all(dropped.map(unpack))).flat().filter(({ name }) => !isPassedOver(name));
  const params = files.filter(({ name }) => isParam(name));
  const snapshots = files.filter(({ name }) => !isParam(name));
  if (files.length === 0) throw new Error("There is no snapshot among those files.");
  if (snapshots.length > 1 || params.length > 1) {
    const names = (snapshots.length > 1 ? snapshots : params).slice(0, 4).map(({ name }) => name);
    throw new Error(`Give one snapshot and at most one .param, not ${names.join(", ")}.`);
  }
  return { ...(snapshots[0] && { file: snapshots[0] }), param: params[0] };
}

/** Particles scattered at random, as a real tipsy file: plenty to measure, and to relax. */
export async function exampleSource(): Promise<Source> {
  const engine = await sharedEngine();
  const config = { problem: "glass", start: "random", nx: 20, alpha: 1 };
  const simulation = await engine.create(config);
  const exported = await exportFiles(simulation, "example.tipsy").finally(() => simulation.dispose());
  const files = await sortFiles(exported.map(({ name, bytes }) => new File([bytes], name)));
  return { ...(files as Source), isExample: true };
}
