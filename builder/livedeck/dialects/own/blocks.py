"""Block structure as people type it, in place of CommonMark's.

CommonMark counts spaces strictly. Here any deeper indent nests, a list needs no blank line
before it, what directly follows an item belongs to it, and Markdown goes on inside HTML.
"""

import re
from dataclasses import dataclass, field
from textwrap import dedent

from markdown_it.token import Token

from livedeck.dialects.own.block_tokens import BlockTokens
from livedeck.dialects.own.masking import PLACEHOLDER, Line, Masked
from livedeck.dialects.own.tables import LEAD, starts_table, table
from livedeck.markdown.grammar import TOO_DEEP
from livedeck.markdown.pieces import DIVISION, Piece
from livedeck.read import limits
from livedeck.tree.html_names import STANDALONE, TEXT_HOLDERS
from livedeck.tree.nodes import SlideError

_ITEM = re.compile(r"([-*+]|[0-9]{1,9}[.)])(?:[ \t\xa0]+|$)")
_HEADING = re.compile(r"(#{1,6})(?:[ \t\xa0]+|$)|(#{2,6})(?=[^\s#])")
_TITLE_WITHOUT_SPACE = re.compile(r"(#)(?=[A-ZÀ-Ý¿¡])")
_CLOSING_HASHES = re.compile(r"(?<![^ \t])#++[ \t]*+$")
_RULE = re.compile(r"([-*_])(?:[ \t]*+\1){2,}+[ \t]*+$")
_UNDERLINE = re.compile(r"(?:=++|--++)[ \t]*+$")
_QUOTE_MARKER = re.compile(r"^[ \t]*+> ?")
_CODE_INDENT = 4
_CELL_WORDS = {"live", "demo", "exercise", "trace", "mermaid"}
_TABLE = "|\ufdd2"
"""Stands for a whole table on the line of its header."""


def loose_blocks(masked: Masked, lines: list[Line], first_line: int) -> list[Token]:
    """`first_line` is only for an error; the tokens count from 0."""
    try:
        return _Reader(masked, lines, 0).read()
    except SlideError as error:
        raise SlideError(first_line + error.line, str(error)) from None


@dataclass(slots=True)
class _Item:
    indent: int
    content: int
    """The column of its text."""
    ordered: bool


@dataclass(slots=True)
class _Reader:
    masked: Masked
    lines: list[Line]
    depth: int
    result: BlockTokens = field(default_factory=BlockTokens)
    items: list[_Item] = field(default_factory=list)
    open_tags: dict[Piece, int] = field(default_factory=dict)
    """The elements that will be closed later, each with the depth of lists where it began."""
    index: int = 0
    """Of the next line."""
    number: int = 0
    blanks: int = 0
    base: int = 0
    """The indent of a slide that is indented as a whole."""
    previous: str = ""
    """The kind of the last line that was not blank."""

    def read(self) -> list[Token]:
        while self.index < len(self.lines):
            self.number, text = self.lines[self.index]
            if starts_table(self.lines, self.index) and (lead := LEAD.match(text)):
                text = lead[0] + _TABLE
            indent, body = _split_indent(text)
            self.index += 1
            if body.strip():
                self._line(indent, body)
                self.blanks = 0
            else:
                self.blanks += 1
        return self.result.finished()

    def _line(self, indent: int, body: str) -> None:
        kind = self._kind(body)
        if not self.previous and kind in ("heading", "html"):
            self.base = indent
        is_outdented = self.items and indent <= self.items[-1].indent
        if kind == "rule" and is_outdented and not _RULE.match(body):
            kind = "text"
        if kind != "item":
            self._leave_items(indent, kind, body)
            self.result.leave_lists(len(self.items))
        self.result.after_blank = bool(self.blanks) and kind != "comments"
        if self._is_indented_code(indent, kind, body):
            self._indented_code()
            return
        in_new_list = kind == "item" and self._find_place(indent, body[0].isdigit())
        while kind == "item":
            indent, body = self._open_item(indent, body, in_new_list)
            self.previous, in_new_list = "item", True
            kind = self._kind(body) if body else "text"
        if kind == "comments":
            follows_text = self.previous == "item" or (self.previous == "text" and not self.blanks)
            kind = "text" if follows_text else "html" if self._in_html else "block"
        self._write(kind, body)

    def _write(self, kind: str, body: str) -> None:
        result, number = self.result, self.number
        underlines = _UNDERLINE.match(body) if kind == "rule" else body.rstrip() == "-"
        if body == _TABLE:
            kind = "block"
            self._table()
        elif kind == "quote":
            result.block([Token("blockquote_open", "blockquote", 1, map=[number, number])])
            result.block([*self._quotation(body), Token("blockquote_close", "blockquote", -1)])
        elif kind == "heading" and (hashes := self._heading(body)):
            text = _CLOSING_HASHES.sub("", body[hashes.end() :])
            result.heading(len(hashes[hashes.lastindex or 0]), number, text)
        elif result.in_paragraph and underlines:
            kind = "rule"
            result.underline(1 if body[0] == "=" else 2)
        elif kind == "rule" and _RULE.match(body):
            result.block([Token("hr", "hr", 0, map=[number, number])])
        elif body:
            result.text(number, body, is_paragraph=kind in ("text", "rule"))
        if kind != "quote":
            self._track_tags(body, is_bare=kind in ("html", "block"))
        closes_all = kind == "html" and not self.open_tags and self._ends_in_block_tag(body)
        self.previous = "block" if closes_all else kind

    def _table(self) -> None:
        first = self.index - 1
        while self.index < len(self.lines) and "|" in self.lines[self.index].text:
            self.index += 1
        header = Line(self.number, LEAD.sub("", self.lines[first].text, 1))
        rows = [header, *self.lines[first + 1 : self.index]]
        self.result.block(list(table(rows, self.masked)))
        for row in rows:
            self._track_tags(row.text, is_bare=False)

    @property
    def _in_html(self) -> bool:
        return self.previous == "html" and not self.blanks

    def _heading(self, body: str) -> re.Match[str] | None:
        return _HEADING.match(body) or (None if self.previous else _TITLE_WITHOUT_SPACE.match(body))

    def _kind(self, body: str) -> str:
        piece = self.masked.leading_piece(body)
        if piece and piece.is_block:
            return "block"
        if piece and self.masked.only_comments(body):
            return "comments"
        if piece and (self._starts_with_block_tag(body) or self._wraps_blocks(piece, body)):
            return "html"
        if self._heading(body):
            return "heading"
        innermost = next(reversed(self.open_tags), None)
        if self._in_html and innermost and innermost.name in TEXT_HOLDERS and body != _TABLE:
            return "html"
        continues_text = self.previous == "text" and not self.blanks
        if _RULE.match(body) or (continues_text and _UNDERLINE.match(body)):
            return "rule"
        if body[0] == ">":
            return "quote"
        if item := _ITEM.match(body):
            # A year or a dash that happens to begin a line of running text.
            running = len(item[1]) > 4 or item.end() == len(body)
            if self.items or not (continues_text and running):
                return "item"
        return "html" if self._in_html and body[0] != "|" else "text"

    def _starts_with_block_tag(self, body: str) -> bool:
        position = 0
        while match := PLACEHOLDER.match(body, position):
            piece = self.masked.pieces[int(match[1])]
            if piece.kind != "comment":
                return piece.stands_alone
            position = match.end() + body.startswith(" ", match.end())
        return False

    def _ends_in_block_tag(self, body: str) -> bool:
        last = self.masked.pieces_in(body)[-1:]
        return any(piece.stands_alone and piece.kind != "open" for piece in last) and (
            body.rstrip().endswith("⸣")
        )

    def _wraps_blocks(self, piece: Piece, body: str) -> bool:
        """Whether an inline tag alone on its line, such as `<small>`, stands around blocks."""
        if piece.kind not in ("open", "close") or PLACEHOLDER.sub("", body).strip():
            return False
        if piece.kind == "close":
            return piece.partner in self.open_tags
        if piece.partner and piece.partner.line == piece.line:
            return False
        following = self.lines[self.index].text.strip() if self.index < len(self.lines) else ""
        if following and starts_table(self.lines, self.index):
            return True
        if leading := self.masked.leading_piece(following):
            return leading.stands_alone
        return not following or following[0] in "#>|" or bool(_ITEM.match(following))

    def _track_tags(self, body: str, *, is_bare: bool) -> None:
        for piece in self.masked.pieces_in(body) if "⸣" in body else ():
            if piece.partner and piece.kind == "close":
                self.open_tags.pop(piece.partner, None)
            elif piece.partner and (piece.stands_alone or is_bare):
                self.open_tags[piece] = len(self.items)

    def _leave_items(self, indent: int, kind: str, body: str) -> None:
        """Ends the list items that this line is not part of."""
        piece = self.masked.leading_piece(body)
        if piece and piece.kind == "close" and piece.partner in self.open_tags:
            del self.items[self.open_tags[piece.partner] :]
            return
        if kind == "comments" and self._next_is_item():
            return
        if self.blanks or kind in ("heading", "rule") or (piece and self._interrupts(piece)):
            innermost = next(reversed(self.open_tags.values()), 0)
            while len(self.items) > innermost and indent <= self.items[-1].indent:
                self.items.pop()

    def _next_is_item(self) -> bool:
        following = (line.text.strip() for line in self.lines[self.index : self.index + 2])
        return bool(_ITEM.match(next(filter(None, following), "")))

    def _find_place(self, indent: int, ordered: bool) -> bool:
        """Ends the items that a new one does not nest in, and tells whether it starts a list."""
        sibling = None
        while self.items:
            last = self.items[-1]
            # All markers between the parent's marker and its text are on one level.
            level = max(last.indent, self.items[-2].content) if self.items[1:] else last.indent
            if indent > level:
                break
            sibling = self.items.pop()
        new_list = sibling is None or sibling.ordered != ordered
        new_list |= self.blanks > 1 and not self.items
        self.result.leave_lists(len(self.items) + (not new_list))
        return new_list

    def _open_item(self, indent: int, body: str, in_new_list: bool) -> tuple[int, str]:
        item = _ITEM.match(body)
        assert item is not None
        self._require_room()
        ordered = body[0].isdigit()
        self.result.item(
            self.number, int(item[1][:-1]) if ordered else None, in_new_list=in_new_list
        )
        content = indent + min(item.end(), len(item[1]) + _CODE_INDENT)
        self.items.append(_Item(indent, content, ordered))
        return content, body[item.end() :].lstrip()

    def _require_room(self) -> None:
        if self.depth + len(self.items) >= limits.LIST_DEPTH:
            raise SlideError(self.number, TOO_DEEP)

    def _quotation(self, first: str) -> list[Token]:
        self._require_room()
        quoted = [Line(self.number, _QUOTE_MARKER.sub("", first))]
        in_table = was_in_table = False
        for index in range(self.index, len(self.lines)):
            number, text = self.lines[index]
            if not (body := text.strip()):
                continue
            gap = index - self.index
            in_table = "|" in text and (in_table or starts_table(self.lines, index))
            ends = gap or not quoted[-1].text.strip() or (was_in_table and not in_table)
            was_in_table = in_table
            if body[0] != ">" and (ends or not self._is_lazy(body)):
                break
            quoted += [*self.lines[self.index : index], Line(number, _QUOTE_MARKER.sub("", text))]
            self.index = index + 1
        return _Reader(self.masked, quoted, self.depth + len(self.items) + 1).read()

    def _is_lazy(self, body: str) -> bool:
        """Whether a line with no `>` still continues the quotation before it."""
        piece = self.masked.leading_piece(body)
        if piece and (piece.kind == "close" or self._interrupts(piece) or piece.name in STANDALONE):
            return piece.name == "p" and piece.partner is None  # Typed for a little space.
        ends = _HEADING.match(body) or _RULE.match(body)
        return not (ends or (self.items and _ITEM.match(body)))

    @property
    def _code_indent(self) -> int:
        return (self.items[-1].content if self.items else self.base) + _CODE_INDENT

    def _is_indented_code(self, indent: int, kind: str, body: str) -> bool:
        if indent < self._code_indent or self.open_tags or kind in ("block", "comments"):
            return False
        if kind == "item" and (self.items or not self.blanks):
            return False
        if body == _TABLE and _split_indent(self.lines[self.index].text)[0] < self._code_indent:
            return False
        piece = self.masked.leading_piece(body)
        if piece and (piece.kind == "display" or piece.source.startswith(("`$$", "`$\\"))):
            return False
        if self.previous == "heading" and kind == "html" and not self.blanks:
            return False
        return bool(self.blanks) or self.previous in ("", "heading")

    def _indented_code(self) -> None:
        first = self.index - 1
        for index in range(self.index, len(self.lines)):
            indent, body = _split_indent(self.lines[index].text)
            if body and indent < self._code_indent:
                break
            self.index = index + 1 if body else self.index
        code = "\n".join(line.text for line in self.lines[first : self.index])
        token = Token("code_block", "", 0, map=[self.number] * 2)
        token.content = dedent(self.masked.restore(code))
        self.result.block([token])
        self.previous = "block"

    def _interrupts(self, piece: Piece) -> bool:
        """Containers and cells join a list item or a quotation only when marked as part of it."""
        fence = self.masked.fences.get(piece)
        return not _CELL_WORDS.isdisjoint(fence.info.split()) if fence else piece.name == DIVISION


def _split_indent(line: str) -> tuple[int, str]:
    body = line.lstrip(" \t\xa0")
    return len(line[: len(line) - len(body)].expandtabs(4)), body
