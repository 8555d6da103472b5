// Decides whether a key is meant for the deck or for what has the focus.

const TYPED_IN = "input, textarea, select, [role=slider], [role=textbox]";
const PRESSED = "button, summary, [role=button]";

export function isForDeck(event: KeyboardEvent): boolean {
  if (event.defaultPrevented || document.querySelector("dialog:modal")) return false;
  const target = origin(event);
  // A dialog keeps the focus for a moment after it closes.
  if (!target || target.closest("dialog:not([open])")) return true;
  if (isTypedIn(target)) return false;
  return !(target.matches(PRESSED) && (event.key === " " || event.key === "Enter"));
}

/** Escape hands the keyboard back from an editor or a control to the deck. */
export function leaveOnEscape(event: KeyboardEvent): void {
  const target = origin(event);
  if (event.key !== "Escape" || event.defaultPrevented || !target?.closest(".slides")) return;
  if (!isTypedIn(target)) return;
  target.blur();
  event.preventDefault();
}

function origin(event: KeyboardEvent): HTMLElement | SVGElement | undefined {
  // `Reveal.triggerKey` passes a bare object.
  const target = event.composedPath?.()[0];
  return target instanceof HTMLElement || target instanceof SVGElement ? target : undefined;
}

function isTypedIn(target: Element): boolean {
  return target.matches(TYPED_IN) || (target instanceof HTMLElement && target.isContentEditable);
}
