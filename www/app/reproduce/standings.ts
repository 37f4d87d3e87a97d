// The verdicts that a claim can have, and the two groups that the paper's claims fall into.

import type { Finding, Study } from "../../api/index.ts";
import type { Tone } from "../../ui/index.ts";

/** They are in the order of the summary's bars. */
export const STANDINGS: Record<Finding["standing"], [words: string, tone?: Tone]> = {
  reproduced: ["Reproduced", "good"],
  "reproduced so far": ["Reproduced so far", "good"],
  "judge by eye": ["Judge by eye", "info"],
  differs: ["Differs", "error"],
  "not run": ["Not run"],
};

export interface Claim {
  study: string;
  finding: Finding;
}

/** The claims that the paper's conclusion rests on, with the headline first, and then its other claims. */
export function groupsOf(studies: readonly Study[]): [central: Claim[], others: Claim[]] {
  const all = studies.flatMap(({ name, findings }) => findings.map((finding) => ({ study: name, finding })));
  all.sort((one, other) => Number(other.finding.headline) - Number(one.finding.headline));
  return [all.filter(({ finding }) => finding.central), all.filter(({ finding }) => !finding.central)];
}
