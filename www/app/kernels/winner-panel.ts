import type { SearchReport } from "../../api/index.ts";
import { button, formatChange, formatNumber, h, icon, panel, table } from "../../ui/index.ts";
import { saveJson } from "./json-files.ts";
import { linkAgainstC2 } from "./run-link.ts";

const shown = (cost: number | undefined): string => (cost === undefined ? "unstable" : formatNumber(cost));

/** A finished search's winner, beside C2 and the paper's kernel. */
export function winnerPanel(report: SearchReport, onEdit: () => void): HTMLElement {
  const { checks, verdict, kernel, settings } = report;
  const seeds = [...new Set(checks.map(({ seed }) => `Seed ${seed}`))];
  const roles = [
    "the winner",
    "the usual choice",
    settings.dimensions === 2 ? "the paper’s, made for 3D" : "the paper’s",
  ];
  const rows = verdict.map(({ kernel: name, cost, ratio }, place) => [
    h("span", {}, name, h("span", { class: "muted" }, `, ${roles[place]}`)),
    h("strong", {}, shown(cost)),
    name === "C2" ? "" : h("strong", {}, formatChange(ratio && ratio - 1, 1)),
    ...checks.filter((check) => check.kernel === name).map((check) => shown(check.cost)),
  ]);
  const { objective: problem, dimensions, method, neighbours, smoothing, viscosity, checkNx } = settings;
  const href = linkAgainstC2(kernel, { problem, dimensions, method, neighbours, smoothing, viscosity });
  const why = `The best cost that a search finds is partly luck. These runs are a fairer test, because they use seeds that the search never saw. They are in ${dimensions}D, at nx = ${checkNx}.`;
  return panel(
    "The winner on unseen seeds",
    h("p", { class: "muted small" }, why),
    table("Costs on unseen seeds", ["Kernel", "Mean", "Against C2", ...seeds], rows),
    h(
      "div",
      { class: "row" },
      h("a", { class: "button", href }, icon("play"), "Run against C2"),
      button("Inspect and export", onEdit),
      button("Save kernel", () => saveJson(kernel.name, kernel), { icon: "download" }),
    ),
  );
}
