import type { Finding } from "../../api/index.ts";
import { badge, fill, h, type Tone } from "../../ui/index.ts";
import { arrange } from "./arrange.ts";
import { originBadges } from "./record.ts";
import type { Session, Source } from "./session.ts";
import { typeset } from "./subscripts.ts";

const STANDINGS: Record<Finding["standing"], [words: string, tone?: Tone]> = {
  reproduced: ["Reproduced", "good"],
  "reproduced so far": ["Reproduced so far", "good"],
  differs: ["Differs", "error"],
  "judge by eye": ["Judge by eye", "info"],
  "not run": ["Not run"],
};

const unconfirmed = ({ file, results }: Source): string =>
  file ? "Judged on the file's numbers" : `Judged on the numbers of Glassbox ${results.version}`;

type ShowEvidence = (study: string, finding: Finding) => void;

/** The paper's claims in plain words, each with its verdict. */
export class Claims {
  readonly #heading = h("header", { class: "row" });
  readonly #list = h("ul", { class: "reproduce-claims" });
  readonly element: HTMLElement = h(
    "section",
    { class: "panel reproduce-verdicts" },
    this.#heading,
    this.#list,
  );
  /** By what they show, so that a line that has not changed keeps its focus. */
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
    const all = studies.flatMap(({ name, findings }) => findings.map((finding) => ({ name, finding })));
    all.sort((one, other) => Number(other.finding.headline) - Number(one.finding.headline));
    this.#lines = new Map(
      all.map(({ name, finding }) => {
        const key = JSON.stringify(finding);
        return [key, this.#lines.get(key) ?? this.#line(name, finding)];
      }),
    );
    arrange(this.#list, [...this.#lines.values()]);
    this.element.hidden = all.length === 0;
  }

  #line(study: string, finding: Finding): HTMLElement {
    const onclick = () => this.#showEvidence(study, finding);
    return h(
      "li",
      { "data-standing": finding.standing },
      badge(...STANDINGS[finding.standing]),
      finding.headline ? h("strong", {}, typeset(finding.claim)) : typeset(finding.claim),
      h("button", { type: "button", title: "Show the evidence", onclick }, finding.tally),
    );
  }
}
