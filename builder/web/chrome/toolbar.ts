// A row of buttons that shows while the pointer moves.

import { element } from "../deck/dom";

const LINGER_MS = 2500;

/** Strokes on a grid of 24 by 24. */
const ICONS = {
  theme: "M12 3a9 9 0 1 0 0 18a9 9 0 0 0 0-18v18M12 8h8M12 12h9M12 16h8",
  search: "M10.5 4a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M15.5 15.5L20 20",
  overview: "M4 5h6v5H4zM14 5h6v5h-6zM4 14h6v5H4zM14 14h6v5h-6z",
  pen: "M4 20l1-5L16 4l4 4L9 19zM13.5 6.5l4 4",
  erase: "M5 7h14M10 4h4M7 7l1 13h8l1-13",
  speaker: "M3 5h18v12H3zM9 21h6M14 5v12M17 9h1M17 12h1",
  fullscreen: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  help: "M8.5 8.5a3.5 3.5 0 1 1 5.5 2.9c-1.3 .9-2 1.5-2 3.1M12 19v.1",
};

export interface Tool {
  label: string;
  /** As the help shows them. */
  keys: string[];
  /** A tool without one has no button. */
  icon?: keyof typeof ICONS;
  run(): void;
}

export function showToolbar(tools: Tool[], parent: HTMLElement): void {
  const buttons = tools.flatMap(({ label, keys, icon, run }) => {
    if (!icon) return [];
    const button = element("button", `for-${icon}`, {
      ariaLabel: label,
      title: `${label} (${keys[0]})`,
      innerHTML: `<svg viewBox="0 0 24 24" aria-hidden="true"><path d="${ICONS[icon]}"/></svg>`,
    });
    button.onclick = (event) => {
      // After a click, Space should turn the slide and not press the button again.
      if (event.detail) button.blur();
      run();
    };
    return [button];
  });
  parent.append(element("nav", "livedeck-toolbar", { ariaLabel: "Presenting" }, ...buttons));

  let timer = 0;
  const wake = () => {
    parent.classList.add("livedeck-awake");
    clearTimeout(timer);
    timer = window.setTimeout(() => parent.classList.remove("livedeck-awake"), LINGER_MS);
  };
  addEventListener("pointermove", wake);
  addEventListener("pointerdown", wake);
  wake();
}
