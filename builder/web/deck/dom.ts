/** A new element with a class, properties and children. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

export function all<Found extends Element = HTMLElement>(
  scope: ParentNode,
  selector: string,
): Found[] {
  return [...scope.querySelectorAll<Found>(selector)];
}

/** Every slide, uncounted ones too, and no stack. */
export function allSlides(): HTMLElement[] {
  return all(document, ".reveal .slides section").filter((each) => !isStack(each));
}

export function isStack(section: HTMLElement): boolean {
  return section.classList.contains("stack");
}

export function whenIdle(work: () => void): void {
  if ("requestIdleCallback" in window) requestIdleCallback(work, { timeout: 1000 });
  else setTimeout(work, 50);
}

export function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
