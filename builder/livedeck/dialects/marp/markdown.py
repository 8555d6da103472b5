"""Marp's Markdown: CommonMark in which a line's end is a break, and `*` lists appear in steps."""

from itertools import takewhile

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from markdown_it.token import Token

from livedeck.markdown.footnotes import footnotes
from livedeck.markdown.grammar import Grammar, all_tokens
from livedeck.markdown.html import html
from livedeck.markdown.shield import ShieldAfterTables
from livedeck.read.formulas import TightFormulas
from livedeck.tree.nodes import Element, Formula, Tag


def _is_block(token: Token) -> bool:
    return isinstance(node := token.meta.get("node"), Formula) and node.is_display


def _breaks_and_steps(md: MarkdownIt) -> None:
    def mark(state: StateCore) -> None:
        tokens = list(all_tokens(state.tokens))
        for index, token in enumerate(tokens):
            if token.type == "softbreak" and not any(map(_is_block, tokens[index - 1 : index + 2])):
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


def trim_breaks(element: Element) -> None:
    """Those that are left at a paragraph's ends, where a comment or a background stood."""
    for step in (1, -1) if element.tag == "p" else ():
        ends = element.content()[::step]
        element.remove(takewhile(lambda each: type(each) is Element and each.tag == "br", ends))
