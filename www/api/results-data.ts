import { plain } from "./client/handles.ts";
import { GlassboxError, messageOf } from "./error.ts";

/** Stored results, given as an object or as JSON text, as plain data. */
export function asData(results: object | string): unknown {
  if (typeof results !== "string") return plain(results);
  try {
    return JSON.parse(results.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new GlassboxError("input", `The results are cut short, or are not JSON: ${messageOf(error)}.`);
  }
}
