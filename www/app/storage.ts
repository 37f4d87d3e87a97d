// Small things that the browser keeps. A key ends with the version of its format, as in `glass.v1`.

/** Storage throws where it is blocked or full; a choice then lasts only as long as the page. */
export function withStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}

/** What storage refused. It lasts as long as the page. */
const unsaved = new Map<string, string>();

/**
 * Keeps a value for this tab, so that two tabs never exchange their work on a reload, and also for the next tab to
 * open. Returns whether the browser took it.
 */
export function keep(key: string, value: unknown): boolean {
  const [name, text] = [`glassbox.${key}`, JSON.stringify(value)];
  const taken = [() => sessionStorage, () => localStorage].map((storage) =>
    withStorage(() => {
      storage().setItem(name, text);
      return true;
    }),
  );
  if (taken[0]) unsaved.delete(name);
  else unsaved.set(name, text);
  return taken.every(Boolean);
}

/** What this tab last kept under the key or, failing that, what any tab did. */
export function recall<T>(key: string): T | undefined {
  const name = `glassbox.${key}`;
  const text =
    unsaved.get(name) ?? withStorage(() => sessionStorage.getItem(name) ?? localStorage.getItem(name));
  if (!text) return undefined;
  withStorage(() => sessionStorage.setItem(name, text));
  return withStorage(() => JSON.parse(text) ?? undefined);
}
