"""Tells the author's code, in cells and in modules beside the deck, from that of libraries."""

import os
from collections.abc import Iterator
from pathlib import Path
from types import FrameType

_folder = "\0"


def lies_in(folder: Path) -> None:
    global _folder
    _folder = f"{folder}{os.sep}"


def is_own(frame: FrameType) -> bool:
    is_main = frame.f_globals.get("__name__") == "__main__"
    return is_main or frame.f_code.co_filename.startswith(_folder)


def stack(frame: FrameType | None) -> Iterator[FrameType]:
    while frame:
        yield frame
        frame = frame.f_back


def is_called_by_author(frame: FrameType | None, library: str) -> bool:
    """Whether the author called the library, and not another library on its own account."""
    for each in stack(frame):
        if str(each.f_globals.get("__name__")).partition(".")[0] not in (library, "livedeck"):
            return is_own(each)
    return False
