import "katex/dist/katex.css";
import katex from "katex";

export function render(
  element: HTMLElement,
  tex: string,
  displayMode: boolean,
  macros: Record<string, string>,
): void {
  katex.render(tex, element, { displayMode, macros, throwOnError: false, strict: "ignore" });
}

declare module "../resources/load" {
  interface Modules {
    katex: { render: typeof render };
  }
}
