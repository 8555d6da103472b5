"""A code cell of a notebook or of Quarto, with its `#|` options."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from livedeck.diagnostics import DeckError
from livedeck.dialects.document import Document
from livedeck.model import CellMode, Result
from livedeck.passes.code import set_language
from livedeck.passes.divisions import division
from livedeck.read.yaml_tree import Entry, parse_yaml
from livedeck.tree.nodes import Cell, Code, Element, Foreign, Node

Options = dict[str, Entry]

_OPTION_LINES = re.compile(r"\n*+(?:(?:#|//|%%|--) ?\|.*+(?:\n|\Z))++(?:[ \t]*+\n)*+")
_OPTION_MARK = re.compile(r"^(?:#|//|%%|--) ?\| ?", re.M)
_PLAINLY_OPTIONS = re.compile(r"^\S+\| ?\w|\| ?[\w.-]+:", re.M)
_ONE_OPTION = re.compile(r"^.*\S.*+(?:\n[ \t\]-].*+)*+", re.M)
_SWITCHES = {"echo": "code", "output": "output", "eval": "runs", "warning": "warnings"}
_PLACES = {"column": (True, False), "fragment": (False, True), "column-fragment": (True, True)}
# Either a slide has no use for these, or it always does what they ask.
_NEEDLESS = frozenset(
    """
    cache code-overflow code-summary completion daemon enabled execution_count fig-align fig-alt
    fig-dpi fig-format freeze keep-ipynb label max-lines message min-lines persist runbutton
    startover tags timelimit
    """.split()  # noqa: SIM905
)


@dataclass(frozen=True, slots=True)
class Showing:
    """What a slide shows of a cell, and whether it runs."""

    code: bool = True
    output: bool = True
    runs: bool = True
    manual: bool = False
    raises: bool = False
    warnings: bool = True
    beside: bool = False
    later: bool = False
    caption: str = ""

    def hidden(self) -> "Showing":
        """What its author had to interrupt would hold up every later slide."""
        runs = self.runs and not self.manual
        return replace(self, code=False, output=False, caption="", runs=runs, manual=False)


@dataclass(slots=True)
class CellText:
    code: str
    line: int
    options: Options
    unread: list[Foreign]

    @classmethod
    def of(cls, text: str, line: int, document: Document) -> "CellText":
        """Takes the `#|` lines off its top."""
        head = _OPTION_LINES.match(text)
        if head is None or not _PLAINLY_OPTIONS.search(head[0]):
            return cls(text, line, {}, [])
        code = text[head.end() :]
        cell = cls(code, line + head[0].count("\n") - (not code and "\n" in head[0]), {}, [])
        said, done = _OPTION_MARK.sub("", head[0]), 0
        for option in _ONE_OPTION.finditer(said):
            line, done = line + said.count("\n", done, option.start()), option.start()
            try:
                entry = parse_yaml(option[0], document.lines[line])
            except DeckError:
                entry = Entry(None, document.lines[line])
            cell.options |= entry.mapping
            if not isinstance(entry.value, dict):
                what = f"cell option `{option[0].splitlines()[0][:60]}`"
                cell.unread.append(Foreign.unseen(what, line, "write `key: value`, in plain YAML"))
        return cell

    def showing(self, usual: Showing, document: Document) -> Showing:
        showing, unknown = with_options(usual, self.options)
        for name, entry in unknown.items():
            self.unread.append(Foreign.unseen(name, document.line_for(entry.location)))
        return showing

    def nodes(
        self,
        language: str,
        showing: Showing,
        document: Document,
        *,
        shared: bool,
        stored: Result = (),
    ) -> Iterator[Node]:
        yield from self.unread
        source = f"{self.code}\n" if showing.code or showing.runs else "\n"
        if mode := _mode(showing, shared, bool(stored)):
            cell = Cell("div", line=self.line, mode=mode, source=source, language=language)
            if showing.runs:
                cell.manual, cell.raises = showing.manual, showing.raises
                cell.is_quiet, cell.shows_warnings = not showing.output, showing.warnings
                cell.waits_for_press = showing.later
            cell.stored = stored
            yield cell.give({"class": "side"} if showing.beside and mode == "live" else {})
        elif showing.code:
            yield set_language(Code("pre", line=self.line, source=source), language or "text")
        if showing.caption and showing.output and mode:
            yield caption(document.inline(showing.caption, self.line), self.line)


def caption(words: list[Node], line: int) -> Element:
    return division("ld-caption", [Element("p", {}, words, line)], line)


def running_unseen(element: Element, *, shared: bool) -> list[Node]:
    """The cells within what is left out, on which later ones may rely."""
    cells = [each for each in element.find(Cell) if each.mode != "stored" and not each.manual]
    mode: CellMode = "hidden" if shared else "setup"
    return [
        Cell("div", line=each.line, mode=mode, source=each.source, raises=each.raises)
        for each in cells
        if shared or each.mode == "setup"
    ]


def with_options(showing: Showing, options: Options) -> tuple[Showing, Options]:
    """Also gives those that it does not understand, by what to call them."""
    left = dict(options)

    def take(key: str, *understood: object) -> object:
        """Its value, if it is one of these, or any if none is named."""
        if key in left and (not understood or left[key].value in understood):
            return left.pop(key).value
        return None

    for key, name in _SWITCHES.items():
        if (value := take(key, True, False, *["fenced"] * (key == "echo"))) is not None:
            showing = replace(showing, **{name: bool(value)})  # type: ignore[arg-type]
    if (value := take("error")) is not None:
        showing = replace(showing, raises=bool(value))
    if (value := take("autorun")) is not None:
        showing = replace(showing, manual=not value)
    if place := take("output-location", *_PLACES):
        showing = replace(showing, beside=_PLACES[str(place)][0], later=_PLACES[str(place)][1])
    for key in left.keys() & {"fig-cap", "tbl-cap"}:
        showing = replace(showing, caption=" ".join(each.text for each in left.pop(key).items))
    take("code-line-numbers", True, False)
    include, context, fold, edit = map(take, ("include", "context", "code-fold", "edit"))
    if include is False or context == "setup":
        showing = replace(showing, manual=False).hidden()
    elif fold in (True, "true") or context == "output":
        showing = replace(showing, code=False, manual=False)
    elif edit is False:
        showing = replace(showing, manual=False)
    takes_others = (*_SWITCHES, "output-location")
    return showing, {
        f"cell option `{key}{f': {entry.text}' if key in takes_others else ''}`": entry
        for key, entry in left.items()
        if key not in _NEEDLESS
    }


def _mode(showing: Showing, shared: bool, has_result: bool) -> CellMode | None:
    """None for what is no cell."""
    if not showing.runs:
        return "stored" if has_result and showing.output else None
    if showing.code or showing.output:
        return "live" if showing.code else "demo"
    return "hidden" if shared else None if showing.raises else "setup"
