"""Tokens to a tree."""

import re
from collections.abc import Sequence
from html import escape

from markdown_it.token import Token

from livedeck.markdown.nesting import Nesting
from livedeck.markdown.pieces import DIVISION, Piece
from livedeck.markdown.raw_elements import node_of, tag_of
from livedeck.tree.attributes import placed
from livedeck.tree.html_names import BLOCKS, HEADINGS, OPTIONAL_END
from livedeck.tree.nodes import Code, Division, Element, Figure, Heading, Tag, Warn, text_node

_BARE_ADDRESS = re.compile(r"(\bhttps?://[^\s<>\"\[\]\u3000-\u303f\uff00-\uffef]++)")
_PLAYED = re.compile(
    r"\.(?:(?P<video>mp4|m4v|webm|ogv|mov)|(?P<audio>mp3|m4a|wav|og[ga]|opus|flac|aac))(?:$|[?#])",
    re.I,
)
_RENAMED = {"s": "del"}
# Each paragraph gets a copy of these tags, so their number and size need a bound.
_MOST_REOPENED, _LONGEST_REOPENED = 4, 500


def build_tree(tokens: Sequence[Token], line: int, warn: Warn) -> Element:
    """Their pieces must be paired. `warn` hears of what is left open, or closes nothing."""
    root = Element("section", line=line)
    _Builder(root, warn).blocks(tokens)
    return root


def picture(address: str, alt: str, line: int) -> Element:
    """Or a player, by the kind of file. Both values are HTML."""
    if player := _PLAYED.search(address[-2000:]):
        label = {"aria-label": alt} if alt else {}
        return Element(player.lastgroup or "", {"src": address, "controls": ""} | label, [], line)
    return Element("img", {"src": address, "alt": alt}, [], line)


class _Builder:
    def __init__(self, root: Element, warn: Warn) -> None:
        self._warn = warn
        self._nesting = Nesting(root)
        self._line = root.line
        self._from_markdown: list[Element] = []
        self._from_html: dict[Piece, Element] = {}
        self._openers: dict[Element, Piece] = {}
        self._interrupted: list[Element] = []

    def blocks(self, tokens: Sequence[Token]) -> None:
        for index, token in enumerate(tokens, 1):
            if token.map:
                self._line = token.map[0]
            if token.type == "inline":
                self._reopen()
                self._inline(token.children or [])
            elif not token.hidden:
                self._token(token)
            if token.nesting < 1 and index < len(tokens) and tokens[index].nesting >= 0:
                self._nesting.current.children.append("\n")

    def _inline(self, tokens: Sequence[Token]) -> None:
        for token in tokens:
            if token.type == "text":
                self._prose(token.content)
                continue
            if token.map and token.map[0] > self._line:
                self._line = token.map[0]
            self._token(token)

    def _token(self, token: Token) -> None:
        match token.type:
            case _ if token.nesting < 0:
                left = self._nesting.close(self._from_markdown.pop())
                inline = (each for each in left if isinstance(each, Tag) and each.tag not in BLOCKS)
                self._interrupted += (each for each in inline if each.is_closed)
            case "softbreak":
                self._nesting.current.children.append("\n")
            case "html":
                self._nesting.current.children.append(token.content)
            case "piece":
                self._piece(token.meta["piece"])
            case "image":
                self._image(token)
            case _:
                self._element(token)

    def _element(self, token: Token) -> None:
        element = token.meta.get("node") or self._plain(token)
        element.line = self._line
        element.options.update(token.meta.get("options", ()))
        if element.tag in HEADINGS:
            self._nesting.leave_unclosed_item()
        if token.nesting == 0 and element.tag != "hr":
            self._nesting.add(element)
            return
        if element.tag in BLOCKS:
            self._nesting.leave_unclosed_media()
        if token.nesting == 0:
            self._nesting.add(element)
            return
        self._nesting.open(element)
        self._from_markdown.append(element)
        if "checked" in token.meta:
            _mark_as_task(element, done=token.meta["checked"])

    def _plain(self, token: Token) -> Element:
        if token.type == "code_inline":
            return Element("code", {}, [text_node(token.content)])
        if token.type in ("fence", "code_block"):
            return self._code(token)
        kind = Heading if token.type == "heading_open" else Element
        return kind(_RENAMED.get(token.tag, token.tag), self._attributes(token))

    def _code(self, token: Token) -> Code:
        if token.type == "code_block":
            return Code("pre", source=token.content, first_line=self._line)
        first, end = token.map or (0, 0)
        is_closed = token.meta.get("closed", end - first == token.content.count("\n") + 2)
        if not is_closed:
            self._warn(first, f"this code block is never closed; end it with {token.markup[:20]}")
        source = "\n".join(line.rstrip(" \t") for line in token.content.split("\n"))
        first += bool(source or is_closed)
        return Code("pre", source=source, first_line=first, info=token.info.strip())

    def _attributes(self, token: Token) -> dict[str, str]:
        attributes = {name: escape(str(value)) for name, value in token.attrs.items()}
        if (line := token.meta.get("address_line", self._line)) != self._line:
            name = "src" if token.type == "image" else "href"
            attributes[name] = placed(attributes[name], line)
        return attributes

    def _reopen(self) -> None:
        """An inline element whose end tag stands in a later paragraph goes on there."""
        for element in self._interrupted[:_MOST_REOPENED]:
            piece = self._openers[element]
            if piece in self._from_html and len(piece.source) <= _LONGEST_REOPENED:
                self._open_html(piece, element.line).attributes.pop("id", None)
        self._interrupted.clear()

    def _image(self, token: Token) -> None:
        """With `meta["caption"]`, its paragraph becomes a figure."""
        attributes = self._attributes(token)
        words = (child.content or " " * ("break" in child.type) for child in token.children or [])
        image = picture(attributes.pop("src"), escape("".join(words)), self._line)
        if image.tag == "img":
            image.attributes = image.attributes | attributes | {"alt": image.attributes["alt"]}
        image.options.update(token.meta.get("options", ()))
        if "caption" not in token.meta:
            self._nesting.add(image)
            return
        figure, paragraph = Figure("figure", line=self._line), self._nesting.current
        if paragraph.tag == "p":
            self._nesting.replace_current(figure)
            self._from_markdown = [figure if e is paragraph else e for e in self._from_markdown]
        else:
            self._nesting.open(figure)
        self._nesting.add(image)
        caption = Element("figcaption", line=self._line)
        self._nesting.open(caption)
        self._inline(token.meta["caption"])
        self._nesting.close(caption)

    def _prose(self, text: str) -> None:
        linkable = "://" in text and not self._nesting.is_within("a")
        for index, part in enumerate(_BARE_ADDRESS.split(text) if linkable else [text]):
            if index % 2:
                address = part.rstrip(".,:;!?'”’" + ("" if "(" in part else ")"))
                link = Element("a", {"href": escape(address)}, [escape(address)], self._line)
                self._nesting.add(link)
                part = part[len(address) :]
            self._nesting.current.children.append(text_node(part))

    def _piece(self, piece: Piece) -> None:
        if piece.kind == "open":
            self._open_html(piece, self._line)
        elif piece.kind == "close" and piece.partner is None:
            shown = DIVISION if piece.name == DIVISION else f"</{piece.name}>"
            self._warn(self._line, f"{shown} closes nothing on this slide; remove it")
        elif piece.kind == "close" and piece.partner:
            if element := self._from_html.pop(piece.partner, None):
                self._nesting.close(element)
        elif isinstance(node := node_of(piece, self._line, self._warn), Element):
            self._nesting.add(node)
        else:
            self._nesting.current.children.append(node)

    def _open_html(self, piece: Piece, line: int) -> Element:
        element: Element
        if piece.name == DIVISION:
            element = Division("div", line=line, words=piece.attributes)
            shown, end = piece.source.strip()[:40], DIVISION
        else:
            element = tag_of(piece, line)
            element.is_closed = piece.partner is not None
            shown, end = f"<{piece.name}>", f"</{piece.name}>"
        if piece.partner is None and piece.name not in OPTIONAL_END:
            self._warn(line, f"{shown} is never closed; add {end}")
        self._nesting.open(element)
        self._from_html[piece], self._openers[element] = element, piece
        return element


def _mark_as_task(item: Element, *, done: bool) -> None:
    box = {"type": "checkbox", "disabled": "", "aria-label": "done" if done else "to do"}
    item.attributes["class"] = item.attributes.get("class", "").replace("task-list-item", "")
    item.update({"class": "task"})
    item.children += [Element("input", box | {"checked": ""} if done else box), " "]
