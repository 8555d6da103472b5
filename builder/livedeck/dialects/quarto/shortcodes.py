"""Quarto's `{{< name … >}}`."""

import os
import re
from collections.abc import Iterator
from html import escape, unescape
from pathlib import Path

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline

from livedeck.dialects.quarto.context import Context
from livedeck.markdown.builder import picture
from livedeck.markdown.grammar import push
from livedeck.markdown.shield import unshielded
from livedeck.project import is_file
from livedeck.read.fences import Fence
from livedeck.read.includes import Include
from livedeck.read.lookahead import Span
from livedeck.read.scan import scan
from livedeck.tree.nodes import Code, Element, Foreign, Node, text_node

_SHORTCODE = re.compile(r"(\{)?\{\{<\s*+([\w-]++)(.{0,2000}?)>\}\}(?(1)\})", re.S)
_INCLUDE = re.compile(r"""^[ \t]*+(\{\{<\s*+include\s++["']?(.+?)["']?\s*+>\}\})[ \t]*+$""", re.M)
_ARGUMENT = re.compile(r"""(?:([\w-]++)=)?(?:"([^"]*+)"|'([^']*+)'|(\S++))""")
_YOUTUBE = re.compile(r"https://(?:youtu\.be/|(?:www\.)?youtube\.com/watch\?v=)([\w-]++).*")
_OF_TEXT = ("meta", "var")


def includes(deck: Path, root: Path, text: str, path: Path) -> Iterator[Include]:
    """Their paths start from the `deck`, whichever file names them, and `/` from the `root`."""
    spans = iter(scan(text) if "include" in text else ())
    span: Span | None = Span("tag", 0, 0, 0, 0)
    for match in _INCLUDE.finditer(text):
        while span and span.end <= match.start(1):
            span = next(spans, None)
        kind = span.kind if span and span.start < match.start(1) else ""
        is_plain = span and kind == "fence" and _stays_plain(Fence.at(text, span).info)
        if kind != "comment" and not is_plain:
            name = match[2]
            meant = root / name[1:] if name.startswith("/") else deck / name
            name = os.path.relpath(meant, path.parent) if is_file(meant) else name
            yield Include(Span("comment", *match.span(1), 0, 0), name, kind != "fence")


def _stays_plain(info: str) -> bool:
    return "shortcodes=false" in info.replace('"', "")


def syntax(md: MarkdownIt) -> None:
    md.inline.ruler.after("text", "shortcode", _shortcode)


def _shortcode(state: StateInline, silent: bool) -> bool:
    match = state.src[state.pos] == "{" and _SHORTCODE.match(state.src, state.pos, state.posMax)
    if not match:
        return False
    if not silent and match[1]:
        state.push("text_special", "", 0).content = match[0][1:-1]
    elif not silent:
        push(state, Foreign.as_text(f"shortcode `{match[2]}`", unshielded(match[0])))
    state.pos = match.end()
    return True


def expand(node: Element, context: Context) -> list[Node] | None:
    """Those that give text also count in code and in addresses."""

    def as_text(match: re.Match[str]) -> str:
        if match[1] or match[2] not in _OF_TEXT:
            return match[0][1:-1] if match[1] else match[0]
        return _value(match[2], _arguments(match)[""], node.line, context)

    def within(html: str) -> str:
        return escape(_SHORTCODE.sub(as_text, unescape(html))) if "{{&lt;" in html else html

    if isinstance(node, Foreign):
        match = _SHORTCODE.fullmatch(node.source)
        return _nodes(match[2], _arguments(match), node.line, context) if match else None
    if node.options.get("shortcodes") == "false":
        return None
    if isinstance(node, Code):
        node.source = _SHORTCODE.sub(as_text, node.source)
    elif node.tag == "code":
        node.children = [within(each) if isinstance(each, str) else each for each in node.children]
    for name, value in node.attributes.items():
        node.attributes[name] = within(value)
    for name, value in node.options.items():
        node.options[name] = _SHORTCODE.sub(as_text, value)
    return None


def _arguments(match: re.Match[str]) -> dict[str, str]:
    """The first that has no name is under ``""``."""
    return {"": ""} | {key: "".join(value) for key, *value in _ARGUMENT.findall(match[3])[::-1]}


def _nodes(name: str, said: dict[str, str], line: int, context: Context) -> list[Node] | None:
    first = said.pop("")
    if name in _OF_TEXT:
        return context.document.inline(_value(name, first, line, context), line)
    if name == "kbd":
        return [Element("kbd", {}, [text_node(first or next(reversed(said.values()), ""))], line)]
    if name == "video" and "://" in first and not re.search(r"\.(?:mp4|webm|ogg)$", first):
        frame = {"src": _YOUTUBE.sub(r"https://www.youtube.com/embed/\1", first)}
        frame |= {key: said.pop(key, usual) for key, usual in (("width", "854"), ("height", "480"))}
        frame |= {"title": said.pop("title", "Video"), "allowfullscreen": ""}
        return [Element("iframe", line=line, options=said).give(frame)]
    if name == "video":
        player = picture(escape(first), "", line)
        player.options = said
        return [player]
    return [] if name == "pagebreak" else None


def _value(name: str, key: str, line: int, context: Context) -> str:
    entry = context.options.meta(key) if name == "meta" else context.options.variable(key)
    if entry is None:
        where = "the front matter" if name == "meta" else "_variables.yml"
        message = f"`{name} {key}` has no value; set {key} in {where}"
        context.document.lacks.tell_once(message, context.document.lines[line])
    return ", ".join(each.text for each in entry.items) if entry else ""
