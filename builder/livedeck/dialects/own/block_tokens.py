"""The tokens of lists and of runs of text, for a reader that goes line by line."""

import re
from dataclasses import dataclass, field
from typing import Literal

from markdown_it.token import Token

_TASK = re.compile(r"\[([ xX])\][ \t]")
_SPACE = " \t\n\v\f\r"


@dataclass(slots=True)
class _List:
    opening: Token
    item: Token
    is_tight: bool = True
    paragraph_tags: list[Token] = field(default_factory=list)


@dataclass(slots=True)
class BlockTokens:
    tokens: list[Token] = field(default_factory=list)
    after_blank: bool = False
    _lists: list[_List] = field(default_factory=list)
    _run: list[str] = field(default_factory=list)
    _run_is_paragraph: bool = False
    _run_line: int = 0

    @property
    def in_paragraph(self) -> bool:
        return bool(self._run) and self._run_is_paragraph and not self.after_blank

    def text(self, line: int, text: str, *, is_paragraph: bool) -> None:
        """It goes on with the text above it, if that is of its kind."""
        if self.after_blank or not self._run or self._run_is_paragraph != is_paragraph:
            self.block([])
            self._run_is_paragraph, self._run_line = is_paragraph, line
        self._run.append(text)

    def block(self, tokens: list[Token]) -> None:
        self._end_run()
        if self.after_blank and self._lists and self.tokens[-1] is not self._lists[-1].item:
            self._lists[-1].is_tight = False
        self.after_blank = False
        self.tokens += tokens

    def heading(self, level: int, line: int, text: str) -> None:
        inline = Token("inline", "", 0, map=[line, line], content=text.strip(_SPACE))
        tag = f"h{level}"
        self.block([_tag("heading", tag, 1, line), inline, _tag("heading", tag, -1)])

    def underline(self, level: int) -> None:
        text, self._run = "\n".join(self._run), []
        self.heading(level, self._run_line, text)

    def item(self, line: int, start: int | None, *, in_new_list: bool) -> None:
        """`start` is None for a bullet."""
        item = _tag("list_item", "li", 1, line)
        if in_new_list:
            opening = _tag("list", "ul" if start is None else "ol", 1, line)
            opening.attrs.update({} if start in (None, 1) else {"start": str(start)})
            self.block([opening, item])
            self._lists.append(_List(opening, item))
        else:
            self._end_run()
            self.tokens += [_tag("list_item", "li", -1), item]
            self._lists[-1].item = item
            self._lists[-1].is_tight &= not self.after_blank
            self.after_blank = False

    def leave_lists(self, depth: int) -> None:
        while len(self._lists) > depth:
            self._end_run()
            done = self._lists.pop()
            self.tokens += [_tag("list_item", "li", -1), _tag("list", done.opening.tag, -1)]
            for token in done.paragraph_tags:
                token.hidden = done.is_tight

    def finished(self) -> list[Token]:
        self.leave_lists(0)
        self._end_run()
        return self.tokens

    def _end_run(self) -> None:
        if not self._run:
            return
        text, line, self._run = "\n".join(self._run), self._run_line, []
        inline = Token("inline", "", 0, map=[line, line], content=text.strip(_SPACE))
        if not self._run_is_paragraph:
            self.tokens.append(inline)
            return
        tags = [_tag("paragraph", "p", 1, line), _tag("paragraph", "p", -1)]
        if self._lists:
            inner = self._lists[-1]
            inner.paragraph_tags += tags
            if self.tokens[-1] is inner.item and (task := _TASK.match(text)):
                inner.item.meta["checked"] = task[1] != " "
                inner.opening.attrs["class"] = "contains-task-list"
                inline.content = inline.content[3:].lstrip(_SPACE)
        self.tokens += [tags[0], inline, tags[1]]


def _tag(kind: str, tag: str, nesting: Literal[-1, 1], line: int | None = None) -> Token:
    name = f"{kind}_open" if nesting > 0 else f"{kind}_close"
    return Token(name, tag, nesting, map=None if line is None else [line, line])
