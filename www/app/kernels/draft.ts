// A kernel as the editor holds it, which may not be a valid kernel yet.

import type { KernelInput, OwnKernel } from "../../api/index.ts";
import { splitCoefficients } from "./coefficients.ts";

type SelfWeightTables = Partial<Pick<OwnKernel, "selfWeights" | "selfWeights2d">>;

/** A draft holds both a blend and a polynomial, so that switching to one does not lose the other. */
export interface KernelDraft {
  name: string;
  kind: "blend" | "polynomial";
  blend: Readonly<Record<string, number>>;
  /** Whether the coefficients are those of the paper's P, or of w itself. */
  form: "paper" | "powers";
  /** As typed. */
  coefficients: string;
  /** Until the user types in it, the polynomial is a fit that follows the blend. */
  isFit: boolean;
  /** Self-weights belong to one shape. They are kept for the latest shapes, in case the editor returns to one. */
  calibrations: readonly [shape: string, tables: SelfWeightTables][];
}

const MOST_CALIBRATIONS = 8;

export const EXAMPLE: KernelDraft = {
  name: "Mine",
  kind: "blend",
  blend: { BUH: 0.2, C6: 0.3, WU2: 0.5 },
  form: "paper",
  coefficients: "",
  isFit: true,
  calibrations: [],
};

function shapeOf({ kind, blend, form, coefficients }: KernelDraft): object {
  if (kind === "blend") return { blend };
  return { polynomial: [...(form === "paper" ? ["1", "0"] : []), ...splitCoefficients(coefficients)] };
}

const shapeKey = (draft: KernelDraft): string => JSON.stringify(shapeOf(draft));

export function tablesOf(draft: KernelDraft): SelfWeightTables | undefined {
  return new Map(draft.calibrations).get(shapeKey(draft));
}

/** What the draft says, for the engine to judge. */
export function inputOf(draft: KernelDraft): KernelInput {
  return { name: draft.name.trim() || undefined, ...shapeOf(draft), ...tablesOf(draft) } as KernelInput;
}

/** The draft, knowing the self-weights that `kernel` has for the shape of `calibrated`. */
export function withSelfWeights(draft: KernelDraft, calibrated: KernelDraft, kernel: OwnKernel): KernelDraft {
  const [shape, { selfWeights, selfWeights2d }] = [shapeKey(calibrated), kernel];
  const tables = [selfWeights, selfWeights2d ?? {}].flatMap(Object.values);
  if (tables.every((points) => points.length === 0)) return draft;
  const others = draft.calibrations.filter(([other]) => other !== shape).slice(1 - MOST_CALIBRATIONS);
  return {
    ...draft,
    calibrations: [...others, [shape, { selfWeights, ...(selfWeights2d && { selfWeights2d }) }]],
  };
}

export function withPolynomial(draft: KernelDraft, polynomial: readonly number[]): KernelDraft {
  const form = polynomial[0] === 1 && polynomial[1] === 0 ? "paper" : "powers";
  return { ...draft, form, coefficients: polynomial.slice(form === "paper" ? 2 : 0).join("\n") };
}

export function withBlend(draft: KernelDraft, blend: KernelDraft["blend"]): KernelDraft {
  return { ...draft, blend, coefficients: draft.isFit ? "" : draft.coefficients };
}

/** Whether the polynomial is yet to be fitted to the blend. */
export function needsFit({ kind, isFit, coefficients }: KernelDraft): boolean {
  return kind === "polynomial" && isFit && coefficients === "";
}

export function draftOf(kernel: OwnKernel): KernelDraft {
  const { name, blend, polynomial = [] } = kernel;
  const draft: KernelDraft = blend
    ? { ...EXAMPLE, name, blend }
    : withPolynomial({ ...EXAMPLE, name, kind: "polynomial", blend: { C2: 1 }, isFit: false }, polynomial);
  return withSelfWeights(draft, draft, kernel);
}
