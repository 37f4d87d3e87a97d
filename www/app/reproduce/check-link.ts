// A finished check as a link: the version that ran it, and each cell's fingerprint.

import type { Results } from "../../api/index.ts";
import { cellOf } from "./record.ts";

export const HEADLINE = ["gresho/gdsph/C2/64", "gresho/gdsph/O64/64"];

const fingerprints = (results: Results): string =>
  HEADLINE.map((id) => cellOf(results, id)?.fingerprint).join("_");

export function checkLink(results: Results): string {
  const checked = encodeURIComponent(`${results.version}_${fingerprints(results)}`);
  return `${location.href.split("#")[0]}#/reproduce?checked=${checked}`;
}

/** Describes the check that such a link reports. Anyone can write a link, so it proves nothing. */
export function reportOf(checked: string, record: Results | undefined): string {
  const [, version, theirs] = /^(\d[\w.+-]{0,30}?)_([0-9a-f]{16}_[0-9a-f]{16})$/.exec(checked) ?? [];
  if (!version) return "This link's report of a check is damaged, and was probably cut short.";
  const report = `This link reports a check with Glassbox ${version}`;
  if (record && theirs === fingerprints(record))
    return `${report} that gave the recorded bits, and so the recorded numbers.`;
  // The headline runs the paper's scheme, whose bits no later release changes.
  const since = cellOf(record, HEADLINE[0] ?? "")?.version;
  if (since && version.localeCompare(since, "en", { numeric: true }) >= 0)
    return `${report} whose bits differ from the record's.`;
  return `${report}, and there is no record of that version here to compare it with.`;
}
