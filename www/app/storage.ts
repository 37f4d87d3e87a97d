/** Storage throws where it is blocked or full; a choice then lasts only as long as the page. */
export function withStorage<T>(use: () => T): T | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
