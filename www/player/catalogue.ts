// What the engine says of its problems and keys. The page keeps no list of either.

import type { Catalogue } from "../api/index.ts";

export type Problem = Catalogue["problems"][number];
export type Key = Catalogue["keys"][number];

let learnt: Catalogue | undefined;

export function learnCatalogue(catalogue: Catalogue): void {
  learnt = catalogue;
}

/** It is known from the time that `sharedEngine()` first resolves. */
export function catalogue(): Catalogue {
  if (!learnt) throw new Error("The catalogue was asked for before the engine had started.");
  return learnt;
}

/**
 * Finds a problem by name. A missing name gives the first problem, and so does an unknown one until the engine refuses
 * it.
 */
export function problemNamed(name: unknown): Problem {
  const { problems } = catalogue();
  const spelt = String(name).trim().toLowerCase();
  return problems.find((problem) => problem.name === spelt) ?? (problems[0] as Problem);
}

export function keyNamed(name: string): Key | undefined {
  return catalogue().keys.find((key) => key.name === name);
}

export function hasKey(problem: unknown, key: string): boolean {
  return keyNamed(key)?.problems.includes(problemNamed(problem).name) ?? false;
}

/** Whether only some problems have this key. */
export function isProblemKey(key: string): boolean {
  return catalogue().problems.some(({ name }) => !hasKey(name, key));
}

/** Problems of one family are variants of one experiment. */
export function areRelated(one: unknown, other: unknown): boolean {
  return problemNamed(one).family === problemNamed(other).family;
}

/**
 * Whether a key describes a typed flow, and so belongs in the formula editor. The box and its count are sizes. The
 * editor is bundled apart, with a copy of this module that has learnt nothing, so it passes the catalogue in.
 */
export function isFlowKey(key: Key, { problems }: Catalogue): boolean {
  const has = ({ name }: Problem): boolean => key.problems.includes(name);
  const isSize = ["box", "particles"].includes(key.name);
  return problems.some((problem) => problem.typed && has(problem)) && !problems.every(has) && !isSize;
}
