import "katex/dist/katex.css";
import katex from "katex";

export const render = katex.render;

declare module "../resources/load" {
  interface Modules {
    katex: { render: typeof render };
  }
}
