"""Marp's Markdown: CommonMark in which a line's end is a break, and `*` lists appear in steps."""

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore

from livedeck.markdown.footnotes import footnotes
from livedeck.markdown.grammar import Grammar, all_tokens
from livedeck.markdown.html import html
from livedeck.markdown.shield import ShieldAfterTables
from livedeck.read.formulas import TightFormulas
from livedeck.tree.nodes import Element, Tag


def _breaks_and_steps(md: MarkdownIt) -> None:
    def mark(state: StateCore) -> None:
        for token in all_tokens(state.tokens):
            if token.type == "softbreak":
                token.type = "hardbreak"
            elif token.type == "list_item_open" and token.markup in "*)":
                token.attrs["class"] = "fragment"

    md.core.ruler.push("breaks_and_steps", mark)


GRAMMAR = Grammar(
    ShieldAfterTables(TightFormulas), html, footnotes, _breaks_and_steps, fences_end_html=True
)


def read_tags(slide: Element) -> None:
    """Those to which Marp's page and its themes give a meaning."""
    for tag in slide.find(Tag):
        if tag.attributes.pop("data-marpit-fragment", None) is not None:
            tag.update({"class": "fragment"})
        if tag.tag in ("header", "footer") and tag in slide.children:
            tag.update({"class": f"ld-{tag.tag}"})
