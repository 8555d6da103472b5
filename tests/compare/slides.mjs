// Reads sources as JSON, and prints the slides that a tool makes of each: [HTML, notes].

import { readFileSync, writeFileSync } from "node:fs";
import { removeMath } from "@jupyterlab/rendermime/lib/latex.js";
import { Marp } from "@marp-team/marp-core";
import { load } from "@slidev/parser/fs";
import { marked } from "marked";

const escaped = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
const formula = (html, display) => `<span class="math${display ? " display" : ""}">${html}</span>`;

/** JupyterLab sets formulas aside for marked, and MathJax then takes their delimiters. */
function jupyter(source) {
  const { text, math } = removeMath(source);
  const typeset = (_, n) => {
    const opening = /^(\$\$?|\\\\[([])?/.exec(math[n])[0];
    const tex = math[n].slice(opening.length, math[n].length - opening.length);
    return formula(tex, !["$", "\\\\("].includes(opening));
  };
  const html = marked.parse(text, { gfm: true }).replaceAll("\\$", "$");
  return [[html.replace(/@@(\d+)@@/g, typeset), ""]];
}

function marp(source) {
  const tool = new Marp({
    html: true,
    script: false,
    inlineSVG: false,
    emoji: { shortcode: true, unicode: false },
  });
  Object.assign(tool.markdown.renderer.rules, {
    marp_math_inline: (tokens, n) => formula(escaped(tokens[n].content), false),
    marp_math_block: (tokens, n) => `<p>${formula(escaped(tokens[n].content), true)}</p>`,
  });
  const { html, comments } = tool.render(`---\nmarp: true\n---\n${source}`, { htmlAsArray: true });
  return html.map((slide, n) => [
    slide,
    escaped(comments[n].filter((each) => each !== "fit").join(" ")),
  ]);
}

/** Its parser only cuts, so marked stands in for the rest. */
async function slidev(source) {
  const root = process.cwd();
  writeFileSync("deck.md", `---\ndialect: slidev\n---\n${source}`);
  const { slides } = await load({ userRoot: root, roots: [root] }, `${root}/deck.md`);
  return slides.map(({ content, note }) => [marked.parse(content), escaped(note ?? "")]);
}

const results = [];
for (const source of JSON.parse(readFileSync(0, "utf8"))) {
  results.push(await { jupyter, marp, slidev }[process.argv[2]](source));
}
console.log(JSON.stringify(results));
