export type ErrorKind = "config" | "input" | "unstable" | "engine";
export declare class GlassboxError extends Error {
    readonly name = "GlassboxError";
    readonly kind: ErrorKind;
    constructor(kind: ErrorKind, message: string);
}
export declare function abortError(): DOMException;
export declare function messageOf(error: unknown): string;
