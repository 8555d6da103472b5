"""The nodes for HTML that holds no Markdown."""

import re
from textwrap import dedent

from livedeck.markdown.pieces import Piece
from livedeck.read.scan import TAG
from livedeck.tree.attributes import attribute_text, parse_attributes, placed
from livedeck.tree.nodes import Code, Comment, Diagram, Node, Tag, Verbatim, Warn, text_node

ENDS_ROW = "|"
"""As the name of a comment."""

_TEMPLATE = re.compile(r"\s*<(script|textarea)\b[^<>]*+>(.*)</\1>\s*", re.S | re.I)
_CODE_TAGS = re.compile(r"\A\s*+<code\b[^<>]*+>|</code>\s*+\Z", re.I)


def tag_of(piece: Piece, line: int) -> Tag:
    name = piece.source.lstrip("</")[: len(piece.name)]
    return Tag(piece.name, parse_attributes(piece.attributes, line), [], line, name=name)


def node_of(piece: Piece, line: int, warn: Warn) -> Node:
    match piece.kind:
        case "empty":
            return tag_of(piece, line)
        case "comment":
            return Comment("!--", line=line, source=piece.inner, ends_row=piece.name == ENDS_ROW)
        case "literal":
            return piece.source.replace("<", "&lt;")
        case "diagram":
            return _diagram(tag_of(piece, line), piece.inner)
        case "element":
            tag, inner_line = tag_of(piece, line), line + piece.attributes.count("\n")
            if piece.name == "pre":
                return _code(tag, piece.inner, inner_line)
            element = verbatim(piece.name, piece.inner, inner_line)
            element.attributes, element.line = tag.attributes, line
            return element
        case "unclosed":
            end = f"</{re.split(r'[^a-zA-Z]', piece.source[1:])[0]}>".replace("</>", "-->")
            warn(line, f"{piece.source[:30]} is never closed; end it with {end}")
    return text_node(piece.source)


def verbatim(name: str, inner: str, line: int) -> Verbatim:
    inner = re.sub(rf"(?i)</(?={name}[\s/>])", r"<\\/", inner)
    # After `<!--` and `<script`, a browser would read past the end tag into the next slides.
    if name == "script" and "<script" in inner.lower() and "<!--" in inner.rpartition("-->")[2]:
        inner += "\n//-->"
    if name in ("iframe", "noscript", "noembed", "noframes"):
        inner = inner.replace("<!--", "&lt;!--")
    return Verbatim(name, {}, [placed(inner, line)], line, name=name)


def _code(pre: Tag, inner: str, line: int) -> Code:
    """`<pre><code>` as reveal.js shows it: all within is code, tags too."""
    tag = TAG.match(inner.lstrip())
    assert tag is not None
    attributes = parse_attributes(tag["attributes"], line)
    code = re.sub(r"(?i)</code\s*+>\s*+\Z", "", tag.string[tag.end() :])
    template = _TEMPLATE.fullmatch(code)
    code = template[2] if template else attribute_text(code)
    if "data-trim" in attributes:
        code = dedent(code).strip("\n")
    classes = attributes.get("class", "").split()
    named = [each.partition("-")[2] for each in classes if each.startswith(("language-", "lang-"))]
    language = next(iter(named + [e for e in classes if e not in ("hljs", "fragment")]), "")
    return Code(
        "pre",
        pre.attributes,
        [],
        pre.line,
        source=code.rstrip(),
        language=language,
        inner=attributes,
    )


def _diagram(holder: Tag, inner: str) -> Diagram:
    """For `<div class="mermaid">`, whose other attributes hold."""
    source = dedent(attribute_text(_CODE_TAGS.sub("", inner))).rstrip()
    text = source.lstrip("\n")
    classes = " ".join(each for each in holder.classes if each != "mermaid")
    line = holder.line + len(source) - len(text)
    return Diagram("div", holder.attributes | {"class": classes}, [], line, source=text)
