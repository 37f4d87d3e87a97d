/** Does a view's edits one at a time, in the order in which the user made them. */
export class Turns {
  #last: Promise<unknown> = Promise.resolve();

  /** Runs `task` once every earlier one has ended, whether or not those failed. */
  take<T>(task: () => T | Promise<T>): Promise<T> {
    const result = this.#last.then(task);
    this.#last = result.catch(() => {});
    return result;
  }
}
