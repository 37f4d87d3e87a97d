// What a glass is made from, and how each kind of edit changes that.

import type { GlassTarget } from "../../api/index.ts";
import type { Settings } from "../../player/config-text.ts";
import { fittedTo } from "../../player/setup.ts";
import { runLink } from "../link.ts";
import { suitedSize } from "./size.ts";
import { type TargetDraft, targetOf } from "./target.ts";

export interface Recipe {
  /** The config's keys. The engine fills in the rest. */
  settings: Settings;
  /** The source of the target if that is a table or a picture, which `settings` leaves out. */
  draft?: TargetDraft | undefined;
  /** The keys that the user has typed, which then no longer follow the choice of target. */
  typed: Settings;
}

const FOLLOWING_KEYS = ["box", "particles", "contrast"];

export const FIRST_RECIPE: Recipe = { settings: { target: "slab", ...suitedSize("slab", 3) }, typed: {} };

export async function configOf({ settings, draft }: Recipe): Promise<Settings & { target: GlassTarget }> {
  const target = draft ? (await targetOf(draft)).target : (settings.target as GlassTarget);
  return { ...settings, target, problem: "glass" };
}

/** A table or a picture is too long for an address, and stays in the browser. */
export function hashOf({ settings }: Recipe): string {
  return typeof settings.target === "string" ? runLink(settings).replace("run", "glass") : "#/glass";
}

/** The recipe with the draft's target. It is the same object if that target has not changed. */
export async function withTarget(recipe: Recipe, draft: TargetDraft): Promise<Recipe> {
  const [{ target, pictureBox }, before] = [await targetOf(draft), await configOf(recipe)];
  if (JSON.stringify(target) === JSON.stringify(before.target)) return recipe;
  const { target: _, ...others } = recipe.settings;
  const size = suitedSize(target, others.dimensions, pictureBox);
  const { contrast, ...settings }: Settings = { ...others, ...size, ...recipe.typed };
  const hasContrast = pictureBox || target === "slab" || target === "sphere";
  const isText = typeof target === "string";
  return {
    settings: { ...settings, ...(isText && { target }), ...(hasContrast && { contrast }) },
    draft: isText ? undefined : draft,
    typed: recipe.typed,
  };
}

export async function withKey(recipe: Recipe, key: string, text: string): Promise<Recipe> {
  const settings = { ...recipe.settings, [key]: text };
  if (FOLLOWING_KEYS.includes(key)) return { ...recipe, settings, typed: { ...recipe.typed, [key]: text } };
  if (key !== "dimensions") return { ...recipe, settings };
  // A box or a count that was chosen for other dimensions does not carry over.
  const { box: _box, particles: _particles, ...typed } = recipe.typed;
  const pictureBox = recipe.draft && (await targetOf(recipe.draft)).pictureBox;
  const sized = { ...settings, ...suitedSize(settings.target, text, pictureBox) };
  return { ...recipe, settings: fittedTo(Number(text), sized), typed };
}
