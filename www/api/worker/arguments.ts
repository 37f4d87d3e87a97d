// wasm-bindgen would turn a wrong argument into some number, so numbers are checked before they cross.

import { GlassboxError } from "../error.ts";

function refuse(name: string, expected: string, value: unknown): never {
  throw new GlassboxError(
    "input",
    `${name} must be ${expected}, not ${typeof value === "string" ? `"${value}"` : value}.`,
  );
}

export function requireNumber(name: string, value: number): void {
  if (!Number.isFinite(value) || value < 0) refuse(name, "a finite number from 0 up", value);
}

export function requireFinite(values: Record<string, number>): void {
  for (const [name, value] of Object.entries(values)) {
    if (!Number.isFinite(value)) refuse(name, "a finite number", value);
  }
}

export function requireCount(name: string, value: number, least = 1): void {
  if (!Number.isInteger(value) || value < least || value >= 2 ** 32)
    refuse(name, `a whole number from ${least} up`, value);
}
