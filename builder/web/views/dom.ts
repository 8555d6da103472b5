export function create<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function createSvg(tag: string, attributes: Attributes = {}): SVGElement {
  return setAttributes(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes);
}

type Attributes = Record<string, string | number>;

/** Touches only those that differ, since a write costs a repaint. */
export function setAttributes<Target extends Element>(target: Target, attributes: Attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
  }
  return target;
}

export function setText(element: Element, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Gives the parent one child for each entry, keeping the children that it has. */
export function reuseChildren<Entry, Child extends Element>(
  parent: Element,
  entries: Entry[],
  make: () => Child,
  fill: (child: Child, entry: Entry) => void,
): void {
  while (parent.children.length > entries.length) parent.lastElementChild?.remove();
  entries.forEach((entry, index) => {
    fill((parent.children[index] ?? parent.appendChild(make())) as Child, entry);
  });
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}
