"""Progress on stderr: a bar on a terminal, one plain line anywhere else."""

import os
import shutil
import sys
import time
from typing import Literal, Self

from livedeck.diagnostics import printable

_BAR_WIDTH = 24
_SECONDS_BETWEEN_FRAMES = 0.05


class Progress:
    """`with Progress("Printing slides", 40) as progress:`, then `progress.advance()` for each."""

    def __init__(
        self, label: str, total: int | None, unit: Literal["items", "bytes"] = "items"
    ) -> None:
        self._label = printable(label)
        self._total = total
        self._unit = unit
        self._done = 0
        self._stream = sys.stderr
        self._animated = self._stream.isatty() and os.environ.get("TERM") != "dumb"
        self._drawn_at = 0.0

    def __enter__(self) -> Self:
        if self._animated:
            self._draw()
        else:
            size = f" ({self._amount(self._total)})" if self._total else ""
            print(self._label + size, file=self._stream, flush=True)
        return self

    def __exit__(self, *_: object) -> None:
        if self._animated:
            self._draw()
            print(file=self._stream, flush=True)

    def advance(self, amount: int = 1) -> None:
        self._done += amount
        if self._animated and time.monotonic() - self._drawn_at >= _SECONDS_BETWEEN_FRAMES:
            self._draw()

    def _amount(self, count: int) -> str:
        if self._unit == "items":
            return str(count)
        return f"{count / 1e6:.1f} MB" if count >= 1e6 else f"{count / 1e3:.0f} kB"

    def _draw(self) -> None:
        state = self._amount(self._done)
        if self._total:
            filled = min(_BAR_WIDTH, _BAR_WIDTH * self._done // self._total)
            state = f"[{'#' * filled:-<{_BAR_WIDTH}}] {state} / {self._amount(self._total)}"
        # A line that wraps could not be drawn over.
        width = shutil.get_terminal_size().columns - 1
        line = f"{self._label[: max(0, width - len(state) - 1)]} {state}"
        print(f"\r{line[:width]:<{width}}", end="", file=self._stream, flush=True)
        self._drawn_at = time.monotonic()
