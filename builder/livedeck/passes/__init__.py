"""The passes that end the reading of every slide, since their syntax is that of all dialects."""

from collections.abc import Sequence

from livedeck.passes.code import as_listing, read_fences
from livedeck.passes.comments import apply_comments
from livedeck.passes.divisions import read_divisions, reveal_incrementally
from livedeck.passes.exercises import complete_exercises
from livedeck.passes.notes import take_notes
from livedeck.passes.quiz import make_quizzes
from livedeck.passes.sections import adopt_sections
from livedeck.tree.nodes import Cell, Code, Comment, Division, Element, Footnote, Tag, Warn
from livedeck.tree.sheet import SlideTree


def finish(body: Element, notes: Sequence[Element], warn: Warn) -> SlideTree:
    footnotes: list[Footnote] = []
    cells, background, spoken = _finish(body, footnotes, warn, is_aside=False)
    for part in notes:
        cells += _finish(part, footnotes, warn, is_aside=True)[0]
        # A `.slide` comment counts even where it stands among the notes.
        body.update(part.attributes)
    for footnote in list(footnotes):
        cells += _finish(footnote, [], warn, is_aside=True)[0]
    # What became notes only by an `.element` comment holds cells that must not run.
    silenced = {cell for part in spoken for cell in part.find(Cell)}
    for part in spoken if silenced else ():
        part.rewrite(lambda each: [as_listing(each)] if isinstance(each, Cell) else None)
    cells = [cell for cell in cells if cell not in silenced]
    return SlideTree(body, [*spoken, *notes], cells, footnotes, background)


def _finish(
    root: Element, footnotes: list[Footnote], warn: Warn, *, is_aside: bool
) -> tuple[list[Cell], dict[str, str], list[Element]]:
    """Its cells, the background that it hands on, and the notes that stood within it."""
    kinds = set(map(type, root.walk()[1:]))
    if Footnote in kinds:
        footnotes += (each for each in root.find(Footnote) if each is not root)
        root.rewrite(lambda each: () if isinstance(each, Footnote) else None)
    if Division in kinds:
        read_divisions(root)
    cells = read_fences(root, warn, is_aside=is_aside) if kinds & {Code, Cell} else []
    if Comment in kinds:
        apply_comments(root, warn)
    if any(cell.role == "exercise" for cell in cells):
        complete_exercises(root, warn)
    if Division in kinds:
        make_quizzes(root, warn)
        reveal_incrementally(root)
    background = adopt_sections(root, is_slide=not is_aside) if Tag in kinds else {}
    spoken = take_notes(root) if kinds & {Division, Tag} and not is_aside else []
    return cells, background, spoken
