// Markdown that a cell puts out, with maths as in Jupyter.

import { Marked } from "marked";
import { all, element } from "../../base/dom";
import type { Board } from "../board";
import type { Drawer } from "../library";

const FORMULA =
  /^(?:\$\$(.+?)\$\$|(\\begin\{(\w+\*?)\}.+?\\end\{\3\})|\$(?!\s)((?:\\.|[^$\\])+?)(?<!\s)\$(?!\d))/s;

const markdown = new Marked({
  extensions: [
    {
      name: "formula",
      level: "inline",
      start: (text) => /\$|\\begin/.exec(text)?.index,
      tokenizer(text) {
        const [raw, display, environment, , inline] = FORMULA.exec(text) ?? [];
        const tex = display ?? environment ?? inline;
        return raw ? { type: "formula", raw, tex, display: !inline } : undefined;
      },
      renderer({ tex, display }) {
        return element("span", display ? "ld-formula display" : "ld-formula", tex).outerHTML;
      },
    },
  ],
});

export function mount(box: HTMLElement, board: Board): Drawer {
  box.classList.add("ld-markdown");
  return {
    async draw(text) {
      if (!board.changes(box, String(text))) return;
      board.showMarkup(box, markdown.parse(String(text), { async: false }));
      const { typeset } = board.context.host;
      const formulas = all(box, ".ld-formula");
      await Promise.all(formulas.map((e) => typeset(e, e.textContent, e.matches(".display"))));
    },
  };
}
