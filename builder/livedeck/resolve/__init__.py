"""All that spans the deck: footnotes, which slides show, backgrounds and ids."""

from collections.abc import Sequence

from livedeck.diagnostics import Report
from livedeck.resolve.columns import Resolved, in_columns
from livedeck.resolve.footnotes import with_footnotes
from livedeck.resolve.ids import give_ids
from livedeck.resolve.macros import warn_of_lost_macros
from livedeck.tree.sheet import Sheet


def resolve(sheets: Sequence[Sheet], report: Report, *, keep_notes: bool) -> list[list[Resolved]]:
    """A slide that gains nothing keeps its tree, by which its HTML is remembered."""
    sheets = with_footnotes(sheets, report)
    if not keep_notes:
        warn_of_lost_macros(sheets, report)
    columns = in_columns(sheets, report)
    give_ids([slide for column in columns for slide in column], report)
    return columns
