import type { KernelInspection } from "../../api/index.ts";
import { type Shown, transformVerdict } from "../../player/kernels/curves.ts";
import { weightsIn } from "../../player/kernels/dimensions.ts";
import { choiceName } from "../../player/names.ts";
import { badge, explained, explainer, formatNumber, h, table } from "../../ui/index.ts";

const ABOUT_WIDTH =
  "The standard deviation along one axis. It is a better measure than H of how far the kernel blurs.";

function selfWeights({ kernel, dimensions }: KernelInspection): HTMLElement {
  const tables = Object.entries(weightsIn(dimensions, kernel)).map(
    ([method, points]) => [choiceName(method), new Map<number, number>(points)] as const,
  );
  const counts = [...new Set(tables.flatMap(([, weights]) => [...weights.keys()]))].sort((a, b) => a - b);
  if (counts.length === 0)
    return h(
      "p",
      { class: "muted small" },
      `This kernel has no ${dimensions}D self-weights yet. A run calibrates the one that it needs.`,
    );
  const rows = tables.map(([method, weights]) => [
    h("span", {}, ...explained(`${method} self-weight`)),
    ...counts.map((count) => weights.get(count)?.toFixed(4) ?? "–"),
  ]);
  return table(`Self-weights of ${kernel.name}`, ["Neighbours", ...counts], rows);
}

/** A kernel's formula, normalisation, self-weights and warnings. */
export function kernelCard({ inspection, colour }: Shown, description: string): HTMLElement {
  const { kernel, formula, sigma, width, negativeStretches, warnings } = inspection;
  const transform = badge(transformVerdict(inspection), negativeStretches.length > 0 ? "warning" : "good");
  transform.classList.add("at-end");
  return h(
    "article",
    { class: "kernels-card", style: `--colour: var(--series-${colour})` },
    h(
      "header",
      { class: "row" },
      h("h3", {}, kernel.name),
      h("span", { class: "muted" }, description),
      transform,
    ),
    h(
      "p",
      { class: "kernels-formula" },
      h("span", {}, `w(q) = ${formula.replace(/ ([+−]) (?=\d+\.)/g, " $1\u00a0")}`),
      h(
        "span",
        {},
        explainer("σ", "The factor that makes W integrate to 1."),
        ` = ${formatNumber(sigma, 6)}`,
      ),
      h("span", {}, explainer("width", ABOUT_WIDTH), ` = ${formatNumber(width)} H`),
    ),
    ...warnings.map((warning) => h("p", { class: "kernels-warning small" }, warning)),
    selfWeights(inspection),
  );
}
