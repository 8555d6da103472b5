"""Pandoc's Markdown, as plugins that turn CommonMark into it."""

from mdit_py_plugins.deflist import deflist_plugin

from livedeck.dialects.pandoc.attributes import attributes
from livedeck.dialects.pandoc.blocks import blocks
from livedeck.dialects.pandoc.emphasis import emphasis
from livedeck.dialects.pandoc.html import markdown_in_html
from livedeck.dialects.pandoc.inlines import inlines
from livedeck.dialects.pandoc.lists import lists
from livedeck.dialects.pandoc.shield import SHIELD
from livedeck.dialects.pandoc.smart import smart
from livedeck.dialects.pandoc.tables import tables
from livedeck.markdown.footnotes import footnotes
from livedeck.markdown.grammar import Plugin
from livedeck.markdown.html import html

PANDOC: tuple[Plugin, ...] = (
    *(SHIELD, html, footnotes, deflist_plugin, emphasis),
    *(blocks, markdown_in_html, lists, tables, attributes, inlines, smart),
)
