export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  text = "",
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

export function button(className: string, text: string, press: () => void): HTMLButtonElement {
  const made = Object.assign(element("button", className, text), { type: "button" });
  onPress(made, press);
  return made;
}

/** Keys that work a button stay out of the deck; after a click, they are the deck's again. */
export function onPress(target: HTMLElement, press: () => void): void {
  target.addEventListener("click", (event) => {
    if (event.detail > 0) target.blur();
    press();
  });
  keepKeys(target, [" ", "Enter"]);
}

export function keepKeys(target: HTMLElement, keys: string[]): void {
  target.addEventListener("keydown", (event) => {
    if (event.target === target && keys.includes(event.key)) event.stopPropagation();
  });
}

export function part(root: HTMLElement, className: string): HTMLElement {
  return root.querySelector(`.${className}`) as HTMLElement;
}
