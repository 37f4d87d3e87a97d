import { messageOf } from "../../api/error.ts";
import { h } from "../../ui/index.ts";
import { isAbort, type Notice } from "../../ui/notice.ts";

/** Shows a refusal. A formula's ends with two lines that point at the place, which need a fixed-width font. */
export function showRefusal(notice: Notice, title: string, error: unknown): void {
  if (isAbort(error)) return;
  const [message = "", ...pointer] = messageOf(error)
    .replace(/^(target: )?(table: |columns: )?/, "")
    // On the page, that option is the list under the message.
    .replace(/(with|as) the option "columns"/, "below")
    .split("\n");
  const sentence = message
    .replace(/^[a-z](?![a-z]*: )/, (letter) => letter.toUpperCase())
    .replace(/([^.?])$/, "$1.");
  const excerpt = pointer.length > 0 ? [h("pre", { class: "files-pointer" }, pointer.join("\n"))] : [];
  notice.show("error", title, sentence, ...excerpt);
}
