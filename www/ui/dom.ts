export type Child = Node | string | number | false | null | undefined;

/** Attributes by their HTML names, and listeners as `onclick`, `oninput` and so on. */
export type Attributes = {
  [Name in keyof HTMLElementEventMap as `on${Name}`]?: (event: HTMLElementEventMap[Name]) => void;
} & Record<string, unknown>;

/** Makes an element. Strings become text nodes, so nothing a user wrote is ever parsed as markup. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === null || value === false) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value as EventListener);
    // A strict content security policy refuses the style attribute but allows the property.
    else if (name === "style") element.style.cssText = String(value);
    else element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

/** Replaces an element's children, skipping `false`, `null` and `undefined`. */
export function fill(parent: ParentNode, ...children: Child[]): void {
  const present = children.filter((child) => child || child === 0);
  parent.replaceChildren(...present.map((child) => (child instanceof Node ? child : String(child))));
}

/** Sets text only when it differs, which spares layout in code that runs every frame. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

/** Splits "v_φ" or "L_{1} error" into runs of text; those at odd places are subscripts. */
export function subscriptRuns(label: string): string[] {
  return label
    .split(/_(\{[^}]*\}|[\p{L}\p{N}]+)/u)
    .map((run, at) => (at % 2 ? run.replace(/[{}]/g, "") : run));
}

/** A label with its subscripts set as such. */
export function symbol(label: string): HTMLElement {
  return h("span", {}, ...subscriptRuns(label).map((run, at) => (at % 2 ? h("sub", {}, run) : run)));
}
