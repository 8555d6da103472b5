// Magnifies the slide around the pointer, and follows it.

import type { RevealApi } from "reveal.js";

export interface Zoom {
  toggle(): void;
  /** Tells whether there was a zoom to end. */
  end(): boolean;
}

export function startZoom(reveal: RevealApi): Zoom {
  const view = reveal.getRevealElement() as HTMLElement;
  let pointer = "50% 50%";
  const toggle = () => {
    view.style.transformOrigin = pointer;
    view.classList.toggle("livedeck-zoomed");
  };
  const end = () => {
    const was = view.classList.contains("livedeck-zoomed");
    view.classList.remove("livedeck-zoomed");
    return was;
  };
  const follow = (event: PointerEvent) => {
    pointer = `${event.clientX - view.offsetLeft}px ${event.clientY - view.offsetTop}px`;
    // While something is dragged, the view holds still.
    if (view.matches(".livedeck-zoomed") && !event.buttons) view.style.transformOrigin = pointer;
  };
  addEventListener("pointermove", follow);
  view.addEventListener("pointerdown", (event) => {
    // Many Linux desktops keep Alt+click for moving windows.
    if (!(event.altKey || event.ctrlKey) || event.button !== 0 || reveal.isOverview()) return;
    if ((event.target as Element).closest("a, [contenteditable]")) return;
    event.preventDefault();
    follow(event);
    toggle();
  });
  reveal.on("slidechanged", end);
  reveal.on("overviewshown", end);
  return { toggle, end };
}
