import type { Finding } from "../../api/index.ts";
import { badge, fill, h } from "../../ui/index.ts";
import { arrange } from "./arrange.ts";
import { originBadges } from "./record.ts";
import type { Session, Source } from "./session.ts";
import { groupsOf, STANDINGS } from "./standings.ts";
import { typeset } from "./subscripts.ts";

const HEADINGS = ["Its conclusion rests on these", "It also says"];

const unconfirmed = ({ file, results }: Source): string =>
  file ? "Judged on the file's numbers" : `Judged on the numbers of Glassbox ${results.version}`;

/** By how much we differ, and whether that matters to the paper's conclusion. */
function difference({ gap, central, bearing }: Finding): HTMLElement {
  const stake = central ? "The conclusion rests on this claim." : "This does not affect the main conclusion.";
  return h(
    "p",
    { class: "small muted reproduce-gap" },
    typeset(gap),
    " ",
    h("strong", {}, stake),
    " ",
    bearing,
  );
}

type ShowEvidence = (study: string, finding: Finding) => void;

/** The paper's claims in plain words, each with its verdict. */
export class Claims {
  readonly #heading = h("header", { class: "row" });
  readonly #groups = HEADINGS.map((text) => ({ heading: h("h3", {}, text), list: h("ul") }));
  readonly element: HTMLElement = h(
    "section",
    { class: "panel reproduce-verdicts" },
    this.#heading,
    h("div", { class: "reproduce-claims" }, ...this.#groups.flatMap(({ heading, list }) => [heading, list])),
  );
  /** The lines are keyed by what they show, so that a line that has not changed keeps its focus. */
  #lines = new Map<string, HTMLElement>();
  readonly #showEvidence: ShowEvidence;

  constructor(showEvidence: ShowEvidence) {
    this.#showEvidence = showEvidence;
  }

  show({ studies, origins, source }: Session): void {
    const cells = studies.flatMap(({ ours, cells }) => (ours ? [] : cells.map(({ id }) => id)));
    const whose = h(
      "div",
      { class: "reproduce-origins" },
      ...originBadges(cells, origins),
      source && badge(unconfirmed(source), "warning"),
    );
    fill(this.#heading, h("h2", {}, "What the paper claims"), whose);
    const [before, groups] = [this.#lines, groupsOf(studies)];
    this.#lines = new Map();
    for (const [at, { heading, list }] of this.#groups.entries()) {
      const lines = (groups[at] ?? []).map(({ study, finding }) => {
        const key = JSON.stringify(finding);
        const line = before.get(key) ?? this.#line(study, finding);
        this.#lines.set(key, line);
        return line;
      });
      arrange(list, lines);
      heading.hidden = lines.length === 0;
    }
    this.element.hidden = this.#lines.size === 0;
  }

  #line(study: string, finding: Finding): HTMLElement {
    const onclick = () => this.#showEvidence(study, finding);
    return h(
      "li",
      { "data-standing": finding.standing },
      badge(...STANDINGS[finding.standing]),
      finding.headline ? h("strong", {}, typeset(finding.claim)) : typeset(finding.claim),
      h("button", { type: "button", title: "Show the evidence", onclick }, finding.tally),
      finding.gap && difference(finding),
    );
  }
}
