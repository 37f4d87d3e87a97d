import type { KernelInspection } from "../../api/index.ts";
import { Plot, type Series } from "../../plot/index.ts";
import { h } from "../../ui/dom.ts";
import { type Dimensions, volume } from "./dimensions.ts";

/** A kernel, and its place in the plots' palette. */
export interface Shown {
  inspection: KernelInspection;
  colour: number;
}

export const CURVE_NAMES = ["kernel", "derivative", "transform"];

const RADIUS = { label: "q = r / H", min: 0, max: 1 };

function transformSeries({ inspection, colour }: Shown): Series[] {
  const { kernel, curves, negativeStretches } = inspection;
  const x = curves.wavenumber.map((k) => k / Math.PI);
  // A log axis leaves a gap wherever a value is not positive, so each sign draws only its own stretches.
  const positive: Series = { label: kernel.name, x, y: curves.transform, colour };
  if (negativeStretches.length === 0) return [positive];
  const y = curves.transform.map((value) => -value);
  return [positive, { label: `${kernel.name}, negated`, x, y, colour, style: "dashed" }];
}

export function transformVerdict({ negativeStretches: [negative] }: KernelInspection): string {
  return negative
    ? `Transform negative from ${(negative.from / Math.PI).toFixed(1)}π`
    : "No negative transform to 20π";
}

/** W, dW/dq and the Fourier transform of some kernels, one over another. */
export class KernelCurves {
  readonly element: HTMLElement;
  readonly #value = new Plot({ title: "Kernel", x: RADIUS, y: { label: "W H³" } });
  readonly #slope = new Plot({ title: "Derivative", x: RADIUS, y: { label: "H³ dW/dq" } });
  readonly #transform = new Plot({
    title: "Fourier transform",
    x: { label: "kH / π", min: 0, max: 20 },
    y: { label: "Ŵ(k)", log: true, min: 1e-8, max: 2 },
    height: 260,
  });

  constructor(signal: AbortSignal) {
    const plots = [this.#value, this.#slope, this.#transform];
    this.element = h("div", { class: "kernels-curves" }, ...plots.map((plot) => plot.element));
    signal.addEventListener("abort", () => {
      for (const plot of plots) plot.dispose();
    });
  }

  show(kernels: readonly Shown[], dimensions: Dimensions, plots: readonly string[] = CURVE_NAMES): void {
    for (const [at, plot] of [this.#value, this.#slope, this.#transform].entries())
      plot.element.hidden = !plots.includes(CURVE_NAMES[at] ?? "");
    const series = (quantity: "value" | "slope"): Series[] =>
      kernels.map(({ inspection: { kernel, curves }, colour }) => ({
        label: kernel.name,
        x: curves.q,
        y: curves[quantity],
        colour,
      }));
    const bands = kernels.flatMap(({ inspection, colour }) =>
      inspection.negativeStretches.map(({ from, to }) => ({
        from: from / Math.PI,
        to: to / Math.PI,
        colour,
      })),
    );
    this.#value.set(series("value"), { y: { label: `W ${volume(dimensions)}` } });
    this.#slope.set(series("slope"), { y: { label: `${volume(dimensions)} dW/dq` } });
    const title = dimensions === 2 ? "Fourier transform in 2D (Hankel)" : "Fourier transform";
    this.#transform.set(kernels.flatMap(transformSeries), { bands, title });
  }
}
