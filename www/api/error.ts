/** What went wrong: a bad config, other bad input, an unstable run, or the engine itself. */
export type ErrorKind = "config" | "input" | "unstable" | "engine";

/** Every rejection from the API, except the `AbortError` of a cancelled call. */
export class GlassboxError extends Error {
  override readonly name = "GlassboxError";
  readonly kind: ErrorKind;

  constructor(kind: ErrorKind, message: string) {
    super(message);
    this.kind = kind;
  }
}

export function abortError(): DOMException {
  return new DOMException("The call was cancelled.", "AbortError");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
