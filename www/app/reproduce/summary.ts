import { fill, h } from "../../ui/index.ts";
import type { Session } from "./session.ts";
import { type Claim, groupsOf, STANDINGS } from "./standings.ts";

const CONCLUSION =
  "The paper concludes that its optimised kernels give smaller errors than the usual ones, at no extra cost.";

const having = (claims: Claim[], standing: string): number =>
  claims.filter(({ finding }) => finding.standing === standing).length;

function answer(central: Claim[]): string {
  const differing = having(central, "differs");
  if (differing > 0) return `We differ on ${differing} of the claims behind the paper's conclusion`;
  if (having(central, "reproduced") + having(central, "reproduced so far") === 0)
    return "The paper's conclusion has not been checked yet";
  const isComplete = central.every(({ finding }) => !/not run|tie/.test(finding.tally));
  return `Our numbers support the paper's conclusion${isComplete ? "" : " so far"}`;
}

/** A bar with one block for each claim, and the same counts in words. */
function tally(title: string, claims: Claim[]): HTMLElement {
  const counts = Object.keys(STANDINGS)
    .map((standing) => ({ standing, many: having(claims, standing) }))
    .filter(({ many }) => many > 0);
  const block = (standing: string) => h("i", { "data-standing": standing });
  const blocks = counts.flatMap(({ standing, many }) => Array.from({ length: many }, () => block(standing)));
  const inWords = (standing: string, many: number): string =>
    ({ "judge by eye": "to judge by eye", differs: many > 1 ? "differ" : "differs" })[standing] ?? standing;
  return h(
    "div",
    {},
    h("h3", {}, title),
    h("div", { class: "reproduce-bar", "aria-hidden": "true" }, ...blocks),
    h(
      "ul",
      { class: "small" },
      ...counts.map(({ standing, many }) =>
        h("li", {}, block(standing), `${many} ${inWords(standing, many)}`),
      ),
    ),
  );
}

/** How much of the paper holds, at a glance. It is hidden where there are no verdicts. */
export class Summary {
  readonly element: HTMLElement = h("section", { class: "panel reproduce-summary", hidden: true });

  show({ studies, source }: Session): void {
    const [central, others] = groupsOf(studies);
    this.element.hidden = central.length === 0;
    fill(
      this.element,
      h("h2", {}, answer(central), source && ", by these unconfirmed numbers"),
      h("p", { class: "muted" }, CONCLUSION),
      h(
        "div",
        { class: "reproduce-tallies" },
        tally(`The ${central.length} claims that it rests on`, central),
        others.length > 0 && tally(`The paper's ${others.length} other claims`, others),
      ),
    );
  }
}
