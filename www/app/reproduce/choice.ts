// What a visitor has chosen to run, and its place in the page's address.

import type { Config, Results } from "../../api/index.ts";

export interface Choice {
  size: Results["size"];
  /** Every cell, not only the key ones. */
  all: boolean;
  viscosity: Config["viscosity"];
}

export const VISCOSITIES = [
  ["fixed", "Fixed, the paper's"],
  ["switch", "Switch"],
  ["reconstructed", "Reconstructed"],
] as const;

export function readChoice(params: URLSearchParams): Choice {
  const [viscosity] = VISCOSITIES.find(([name]) => name === params.get("viscosity")) ?? VISCOSITIES[0];
  return { size: params.get("size") === "quick" ? "quick" : "paper", all: params.has("all"), viscosity };
}

/** What a link asks for that the studies cannot do. */
export function complaintAbout(params: URLSearchParams): string | undefined {
  const viscosity = params.get("viscosity") ?? "fixed";
  if ((params.get("dimensions") ?? "3") !== "3") return "The studies are 3D, as the paper is.";
  if (viscosity === readChoice(params).viscosity) return undefined;
  return `There is no viscosity “${viscosity.slice(0, 20)}”, so the paper's is shown.`;
}

export function hashOf({ size, all, viscosity }: Choice): string {
  const parts = [
    size === "quick" && "size=quick",
    all && "all",
    viscosity !== "fixed" && `viscosity=${viscosity}`,
  ];
  const query = parts.filter(Boolean).join("&");
  return `#/reproduce${query && `?${query}`}`;
}

/** Only then do our numbers stand beside the published ones. */
export const checksThePaper = ({ size, viscosity }: Choice): boolean =>
  size === "paper" && viscosity === "fixed";
