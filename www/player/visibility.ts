/** Reports whether an element is on screen in a tab that is showing, until the signal aborts. */
export function watchVisibility(
  element: Element,
  signal: AbortSignal,
  onChange: (seen: boolean) => void,
): void {
  let onScreen = false;
  const report = (): void => onChange(onScreen && !document.hidden);
  const observer = new IntersectionObserver((entries) => {
    onScreen = entries.at(-1)?.isIntersecting ?? false;
    report();
  });
  observer.observe(element);
  document.addEventListener("visibilitychange", report, { signal });
  signal.addEventListener("abort", () => observer.disconnect());
}

export function prefersReducedMotion(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
