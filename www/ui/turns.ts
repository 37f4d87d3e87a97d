const CLICKABLE = "button, a, summary, [type=radio], [type=checkbox]";

/**
 * Resolves when no control is being pressed. A press takes the focus from a field and so applies its edit. If the
 * answer moved the page before the release, the click would miss its control.
 */
let released: Promise<unknown> = Promise.resolve();

addEventListener("pointerdown", ({ button, target }) => {
  if (button !== 0 || !(target instanceof Element && target.closest(CLICKABLE))) return;
  const listening = new AbortController();
  released = new Promise((resolve) => {
    for (const type of ["pointerup", "pointercancel", "contextmenu", "blur"])
      addEventListener(type, resolve, { signal: listening.signal });
  }).then(() => listening.abort());
});

/** Does a view's edits one at a time, in the order in which the user made them. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  /** Runs `task` once every earlier one has ended, whether or not those failed. */
  take<T>(task: () => T | Promise<T>): Promise<T> {
    const result = Promise.all([this.#last, released]).then(task);
    this.#last = result.catch(() => {});
    return result;
  }
}
