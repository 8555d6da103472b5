"""What earlier cells may have to do with an error. The page knows which of them have failed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from traceback import extract_tb
from typing import Any

from livedeck.kernel.code import cell_of
from livedeck.kernel.names import names_in

_Cells = Sequence[dict[str, Any]]
_NAME = re.compile(r"(?<![\w.])\w+")
_ANY_LINE = 10**9
_NOT_SHARED = (
    "an earlier slide sets it, but each slide has names of its own; "
    "add `cells: shared` to the front matter"
)


def suppliers(error: BaseException, cell: int, cells: _Cells) -> Iterator[tuple[int, int]]:
    """The cells that were to set what the failing line lacks, each with its last line that does."""
    lacking = error.name if isinstance(error, NameError) else None
    if not (lacking or isinstance(error, LookupError | AttributeError)):
        return
    used = set(_NAME.findall(_failing_line(error, cell)))
    for index, earlier in enumerate(cells[:cell]):
        names = names_in(earlier["source"])
        if lacking:
            may_set_any = names.starred or (
                not names.is_understood and lacking in earlier["source"]
            )
            lines = [_ANY_LINE if may_set_any else names.bound.get(lacking, 0)]
        else:
            # A module that is there is whole.
            used -= names.imported
            lines = [each.get(name, 0) for name in used for each in (names.bound, names.altered)]
        if any(lines):
            yield index, max(lines)


def _failing_line(error: BaseException, cell: int) -> str:
    lines = (
        each.line for each in extract_tb(error.__traceback__) if cell_of(each.filename) == cell
    )
    return next(lines, None) or ""


def advice(
    name: str, cell: int, cells: _Cells, unavailable: Mapping[str, str], *, shared: bool
) -> str | None:
    """For a name that is not defined, though no cell need have failed."""
    for each in cells[: cell + 1]:
        for top in (module.partition(".")[0] for module in names_in(each["source"]).starred):
            if top in unavailable:
                return f"it may be one of {top}'s, but {unavailable[top]}"
    shown = [each for each in cells[: cell + 1] if each["mode"] in ("live", "demo")]
    on_earlier_slides = [] if shared else shown[: len(shown) - 1 - cells[cell]["position"]]
    is_set = any(name in names_in(each["source"]).bound for each in on_earlier_slides)
    return _NOT_SHARED if is_set else None
