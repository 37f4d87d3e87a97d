/** What went wrong: a bad config, other bad input, an unstable run, or the engine itself. */
export type ErrorKind = "config" | "input" | "unstable" | "engine";

/** A code that a program can test, so that it need not parse the message. More codes may be added. */
export type ErrorCode =
  | "unknown-key"
  | "inapplicable-key"
  | "bad-value"
  | "bad-formula"
  | "too-many-particles"
  | "needs-whole-engine"
  | "box-needed"
  | "columns-needed"
  | "bad-input"
  | "unstable"
  | "engine";

/** All that is known of an error besides its message. */
export interface ErrorDetails {
  kind: ErrorKind;
  code: ErrorCode;
  key?: string | undefined;
  reason: string;
  pointer?: { place: number; excerpt: string } | undefined;
}

const USUAL_CODES = {
  config: "bad-value",
  input: "bad-input",
  unstable: "unstable",
  engine: "engine",
} as const;

/** Every rejection from the API, except the `AbortError` of a cancelled call. */
export class GlassboxError extends Error {
  override readonly name = "GlassboxError";
  readonly kind: ErrorKind;
  readonly code: ErrorCode;
  /** The key or option at fault, if one is. */
  readonly key: string | undefined;
  /** The message, without the key and the place. */
  readonly reason: string;
  /** The character at fault in a formula, counting from 1. */
  readonly place: number | undefined;
  /** The part of the formula around that place, and on a second line a caret under it. */
  readonly excerpt: string | undefined;

  constructor(kind: ErrorKind, message: string, details: Partial<ErrorDetails> = {}) {
    super(message);
    this.kind = kind;
    this.code = details.code ?? USUAL_CODES[kind];
    this.key = details.key;
    this.reason = details.reason ?? message;
    this.place = details.pointer?.place;
    this.excerpt = details.pointer?.excerpt;
  }
}

export function abortError(): DOMException {
  return new DOMException("The call was cancelled.", "AbortError");
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
