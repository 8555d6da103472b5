import type { View, ViewContext, ViewData } from "./view";

export function createView(data: ViewData, _context: ViewContext): View {
  const element = document.createElement("pre");
  element.textContent = JSON.stringify(data);
  return {
    element,
    drawn: Promise.resolve(),
    setActive() {},
    async rehearse() {},
    destroy() {},
  };
}
