// The editor takes its colours from the theme's variables, as static code does.

import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";

const colour = (name: string) => `var(--ld-code-${name})`;

const highlighting = HighlightStyle.define([
  { tag: [tags.keyword, tags.bool, tags.null], color: colour("keyword") },
  { tag: [tags.string, tags.escape], color: colour("string") },
  { tag: tags.number, color: colour("number") },
  { tag: tags.comment, color: colour("comment") },
  {
    tag: [tags.function(tags.definition(tags.variableName)), tags.meta],
    color: colour("function"),
  },
  { tag: tags.className, color: colour("type") },
  { tag: tags.operator, color: colour("operator") },
  { tag: tags.derefOperator, color: colour("text") },
]);

const theme = EditorView.theme({
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { overflow: "auto", fontFamily: "inherit", lineHeight: "inherit" },
  ".cm-content": { padding: "10px 0", caretColor: colour("text") },
  // As in static code, spaces at the end of a line do not make it wrap.
  ".cm-content.cm-lineWrapping": { whiteSpace: "pre-wrap" },
  // A wrapped line goes on at a column that no block of Python has.
  ".cm-line": { padding: "0 16px 0 calc(16px + 6ch)", textIndent: "-6ch" },
  "&.cm-focused .cm-matchingBracket": { background: "none", outline: "1px solid var(--ld-muted)" },
});

export const look = [theme, syntaxHighlighting(highlighting)];
