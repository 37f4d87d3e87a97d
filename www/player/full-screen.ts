/**
 * Lets an element fill the screen. The class `expanded` does the layout, so where a browser has no full
 * screen for elements (an iPhone, a frame without the permission) it fills the window instead.
 */
export class FullScreen {
  readonly #element: HTMLElement;
  readonly #onChange: (expanded: boolean) => void;

  constructor(element: HTMLElement, onChange: (expanded: boolean) => void) {
    this.#element = element;
    this.#onChange = onChange;
    element.addEventListener("fullscreenchange", () => this.#show(element.matches(":fullscreen")));
    element.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && !event.defaultPrevented && this.#expanded) this.toggle();
    });
  }

  get #expanded(): boolean {
    return this.#element.classList.contains("expanded");
  }

  toggle(): void {
    const element = this.#element;
    this.#show(!this.#expanded);
    if (this.#expanded) element.requestFullscreen?.().catch(() => {});
    else if (element.matches(":fullscreen")) void document.exitFullscreen();
  }

  #show(expanded: boolean): void {
    this.#element.classList.toggle("expanded", expanded);
    this.#onChange(expanded);
  }
}
