import { GlassboxError, messageOf } from "../../api/error.ts";
import { capitalise } from "../../ui/format.ts";
import { h } from "../../ui/index.ts";
import { isAbort, type Notice } from "../../ui/notice.ts";

function sentence(words: string): string {
  return capitalise(words) + (".?".includes(words.slice(-1)) ? "" : ".");
}

/** Shows a refusal. It leaves out the name of `ownKey`, the key of the control that the notice stands beside. */
export function showRefusal(notice: Notice, title: string, error: unknown, ownKey?: string): void {
  if (isAbort(error)) return;
  const details: Partial<GlassboxError> = error instanceof GlassboxError ? error : {};
  const { code, key, reason = messageOf(error), place, excerpt } = details;
  // The reason for an unknown key already quotes it.
  const named = key !== ownKey && code !== "unknown-key" && key;
  // On the page, a list of the columns takes the place of that option.
  const why = reason.replace('with the option "columns"', "in the list below");
  const words = sentence([named, place && `character ${place}`, why].filter(Boolean).join(": "));
  const pointer = excerpt ? [h("pre", { class: "files-pointer" }, excerpt)] : [];
  notice.show("error", title, words, ...pointer);
}
