import type { Advice, SweepResults } from "../../api/index.ts";
import { errorBar, withError } from "../../player/sweep/table-panel.ts";
import { capitalise } from "../../ui/format.ts";
import { badge, type Child, formatChange, h, type Tone, table } from "../../ui/index.ts";
import { runLink } from "../link.ts";

type Trial = Advice["trials"][number];
type Entry = Trial["kernels"][number];

const STANDINGS: Record<Entry["standing"], [words: string, tone?: Tone]> = {
  yours: ["Yours", "info"],
  better: ["Better", "good"],
  tie: ["Tie"],
  worse: ["Worse", "error"],
  unstable: ["Unstable", "error"],
  pending: ["Not yet"],
};

/** `watch` gives the address of a kernel's run beside the visitor's own. */
function trialFigure({ name, measure, kernels }: Trial, watch: (place: number) => string): HTMLElement {
  const most = Math.max(...kernels.map(({ mean = 0, error = 0 }) => mean + error));
  const line = ({ kernel, mean, error, change, standing, warned }: Entry, place: number): Child[] => {
    const bar = errorBar(mean, error, most);
    bar.dataset.standing = standing;
    return [
      h("a", { href: watch(place), title: "Watch it run" }, kernel),
      bar,
      withError(mean, error),
      change !== undefined && formatChange(change, 0),
      h(
        "span",
        { class: "sweep-badges" },
        badge(...STANDINGS[standing]),
        warned && badge("Warned", "warning"),
      ),
    ];
  };
  const head = ["Kernel", h("span", { class: "visually-hidden" }, "Bar"), "Error", "Change", "Standing"];
  return h(
    "section",
    { class: "sweep-trial" },
    h("h3", {}, capitalise(name)),
    h("p", { class: "muted small" }, measure.replaceAll(" = ", "\u00a0=\u00a0")),
    table(`Errors on ${name}`, head, kernels.map(line)),
  );
}

/** The answer to "Should I switch?", and what it rests on. */
export function adviceParts(advice: Advice, { rows, options }: SweepResults): Child[] {
  const { sentence, trials, neighbours, source, differences } = advice;
  const figures = trials.map((trial, at) =>
    trialFigure(trial, (place) => {
      const [yours, rival] = [0, place].map((offset) => rows[at * trial.kernels.length + offset]);
      return runLink(yours?.config ?? {}, {
        until: yours?.until,
        compare: place > 0 ? rival?.config : undefined,
      });
    }),
  );
  return [
    sentence
      ? h("p", { class: "sweep-answer" }, sentence)
      : h("p", { class: "muted" }, "There is no answer until every run has been made."),
    ...figures,
    h(
      "p",
      { class: "muted small" },
      `Every kernel runs in 3D with ${neighbours} neighbours, so a step costs the same. Each bar is a mean over ${options.seeds} seeds, ` +
        "with its standard error. A difference that this scatter could explain is a tie. The runs are small, and the gains may differ at your resolution.",
    ),
    h(
      "section",
      { class: "sweep-trial" },
      h(
        "h3",
        {},
        differences.length > 0 ? "The code's defaults, and where our scheme differs" : "The scheme",
      ),
      h("p", { class: "small" }, source),
      differences.length > 0 &&
        h("ul", { class: "small" }, ...differences.map((words) => h("li", {}, words))),
    ),
  ];
}
