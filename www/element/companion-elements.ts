// The elements that go with <glassbox-sim> in a lesson. A page that has none of them downloads none of their views.

import type { SweepResults } from "../api/index.ts";
import { Companion } from "./companion.ts";
import { Hosted } from "./hosted.ts";

const kernelsView = async () => (await import("./companions/kernels.ts")).KernelsView;
const sweepView = async () => (await import("./companions/sweep.ts")).SweepView;
const questionView = async () => (await import("./companions/question.ts")).QuestionView;

/** `<glassbox-kernels>`: the curves of some kernels, and their Fourier transforms. */
export class GlassboxKernels extends HTMLElement {
  readonly #hosted = new Hosted(this, () => new Companion(this, kernelsView, false));

  connectedCallback(): void {
    this.#hosted.connect();
  }

  disconnectedCallback(): void {
    this.#hosted.disconnect();
  }
}

/** `<glassbox-sweep>`: one measure against some config keys, over several seeds. */
export class GlassboxSweep extends HTMLElement {
  readonly #hosted = new Hosted(this, () => new Companion(this, sweepView, false));

  connectedCallback(): void {
    this.#hosted.connect();
  }

  disconnectedCallback(): void {
    this.#hosted.disconnect();
  }

  /** Makes the runs that are left, seen or not, and gives the means, their errors and the slopes. */
  async results(): Promise<SweepResults> {
    return (await this.#hosted.required.loaded()).results();
  }
}

/** `<glassbox-question>`: a question with a number for its answer. It is text, so it loads before it is seen. */
export class GlassboxQuestion extends HTMLElement {
  readonly #hosted = new Hosted(this, () => new Companion(this, questionView, true));

  connectedCallback(): void {
    this.#hosted.connect();
  }

  disconnectedCallback(): void {
    this.#hosted.disconnect();
  }
}
