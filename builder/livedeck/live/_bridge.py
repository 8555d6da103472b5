"""What demos need from whatever runs them."""

from collections.abc import Callable
from typing import Any, Protocol


class Runner(Protocol):
    def show(self, value: object) -> None:
        """Append a value to the output of the running cell."""

    def warn(self, message: str) -> None:
        """On the slide and in `check`."""

    def register(self, callback: Callable[[dict[str, Any]], object]) -> int:
        """A handle by which the page calls back, valid until the cell runs again."""

    def first_frame(self, handle: int, values: dict[str, Any]) -> dict[str, Any]:
        """Call back as the page would, for a view. The next frame replaces what it printed."""


runner: Runner | None = None
"""Set by the kernel in the browser; None on the host."""

continues_a_simulation = False
"""Whether the frame under way builds on the one before, where a demo's would replace it."""
