"""Markdown as JupyterLab reads it: GitHub's, with the formulas set aside first."""

import re
from collections.abc import Collection
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_core import StateCore
from mdit_py_plugins.gfm_autolink import gfm_autolink_plugin

from livedeck.markdown.footnotes import footnotes
from livedeck.markdown.grammar import Grammar, all_tokens
from livedeck.markdown.html import html
from livedeck.markdown.shield import Shield
from livedeck.read.formulas import JupyterFormulas
from livedeck.tree.nodes import Code, Division, Element, Foreign, Formula, Heading, Node

_MYST = re.compile(r"\{([a-z-]++)\}")


@cache
def jupyter_grammar() -> Grammar:
    plugins = (Shield(JupyterFormulas), html, footnotes, gfm_autolink_plugin, _escaped_dollars)
    return Grammar(*plugins, strikethrough_single_tilde=True)


def _escaped_dollars(md: MarkdownIt) -> None:
    """Markdown takes one backslash of `\\\\$`, and MathJax the other."""

    def unescape(state: StateCore) -> None:
        for token in all_tokens(state.tokens) if "\\$" in state.src else ():
            if token.type in ("text", "html"):
                token.content = token.content.replace("\\$", "$")

    md.core.ruler.push("escaped_dollars", unescape)


def myst(node: Element) -> list[Node] | None:
    words = (
        node.info if isinstance(node, Code) else node.words if isinstance(node, Division) else ""
    )
    if (directive := _MYST.match(words)) is None:
        return None
    return [Foreign.unseen(f"MyST directive `{directive[1]}`", node.line, "it shows as text"), node]


def name_headings(root: Element, linked: Collection[str]) -> None:
    """Jupyter's links to a heading spell its text, with hyphens for spaces."""
    for heading in root.find(Heading) if linked else ():
        spelled = heading.copy()
        spelled.rewrite(
            lambda each: ["$", *each.children, "$"] if isinstance(each, Formula) else None
        )
        if (name := spelled.text().replace(" ", "-")) in linked:
            heading.give({"id": name})
