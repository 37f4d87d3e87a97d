// Glasses of any density, and files in and out. See docs/files.md.

import { prepared } from "./client/engine.ts";
import { connectionOf, idOf, plain } from "./client/handles.ts";
import { remoteSimulation } from "./client/simulation.ts";
import { GlassboxError } from "./error.ts";
import type { ColumnMapping, ColumnReading, ExportedFile, ExportFormat, FileData } from "./file-types.ts";
import type { Engine, JobOptions, Simulation } from "./types.ts";

export type GlassTarget =
  /** `uniform`, `slab`, `sphere`, or a formula in x, y, z and r. */
  | string
  | { table: FileData; along?: "x" | "y" | "z" | "r" | undefined; columns?: ColumnMapping | undefined }
  /** Shades from 0 (density 1) to 255 (the contrast), in rows from the top. */
  | { picture: { width: number; height: number; shades: ArrayLike<number> } };

/** These, and any other key of a config. */
export interface GlassOptions {
  target?: GlassTarget | undefined;
  box?: readonly [number, number, number] | readonly [number, number] | number | string | undefined;
  [key: string]: unknown;
}

export interface FileOptions extends GlassOptions {
  /** The contents of the snapshot's `.param`. */
  param?: FileData | undefined;
  /** For a text snapshot whose names are missing, ambiguous or wrong. */
  columns?: ColumnMapping | undefined;
  /** Relax the particles towards `target`, or a uniform density, before they run. */
  relax?: boolean | undefined;
}

/** Text in any encoding, as the engine reads it. */
export function readText(engine: Engine, file: FileData): Promise<string> {
  return connectionOf(engine).call("decodeText", [file]);
}

/** A config holds a table as text. */
async function configOf(engine: Engine, options: GlassOptions): Promise<GlassOptions> {
  const { target } = options;
  if (!(target instanceof Object && "table" in target)) return options;
  return { ...options, target: { ...target, table: await readText(engine, target.table) } };
}

/** Relaxes a glass to a target density. The result is a simulation at t = 0. */
export async function createGlass(
  engine: Engine,
  options: GlassOptions = {},
  job?: JobOptions,
): Promise<Simulation> {
  const config = await configOf(engine, { ...options, target: options.target ?? "uniform" });
  return engine.create({ problem: "glass", ...config }, job);
}

/** As `openFile`, but leaves any relaxation to be stepped through. */
export async function startFile(engine: Engine, file: FileData, options: FileOptions): Promise<Simulation> {
  const { param, relax, ...keys } = options;
  const connection = connectionOf(engine);
  const config = plain(await configOf(engine, keys));
  const opened = await connection.call("openFile", [file, param ?? undefined, config, Boolean(relax)]);
  return remoteSimulation(connection, opened);
}

/** Opens an HDF5, tipsy or text snapshot, or a checkpoint, as a simulation, ready to measure or to run. */
export async function openFile(
  engine: Engine,
  file: FileData,
  options: FileOptions = {},
  job?: JobOptions,
): Promise<Simulation> {
  return prepared(await startFile(engine, file, options), job);
}

/** What each column of a text snapshot, or of a target's `table`, is taken for, even if it cannot be opened so. */
export function describeColumns(
  engine: Engine,
  file: FileData,
  { columns, table }: { columns?: ColumnMapping | undefined; table?: boolean | undefined } = {},
): Promise<ColumnReading[]> {
  return connectionOf(engine).call("describeColumns", [file, plain(columns ?? null), Boolean(table)]);
}

/** A sentence for each way in which a run from the files of this format would differ from this one. */
export function exportNotes(simulation: Simulation, format: ExportFormat): Promise<string[]> {
  return connectionOf(simulation).call("exportNotes", [idOf(simulation), String(format)]);
}

/**
 * The simulation as it stands, as the file `name`. HDF5 comes with SWIFT's `.yml`, and tipsy with its
 * `.smooth` and `.param`.
 * The format follows the name's extension unless it is given.
 */
export async function exportFiles(
  simulation: Simulation,
  name: string,
  format?: ExportFormat,
): Promise<ExportedFile[]> {
  if (typeof name !== "string" || !["string", "undefined"].includes(typeof format)) {
    throw new GlassboxError(
      "input",
      'exportFiles takes a file name, such as "snap.tipsy", and perhaps a format.',
    );
  }
  return connectionOf(simulation).call("exportFiles", [idOf(simulation), name, format]);
}
