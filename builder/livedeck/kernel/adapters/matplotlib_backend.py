"""A Matplotlib backend whose `show` puts figures into the cell's output."""

import sys
from importlib import import_module
from types import SimpleNamespace
from typing import Any

from livedeck.kernel.adapters import matplotlib_live
from livedeck.kernel.own_code import is_called_by_author
from livedeck.live import _bridge

# By name, since the host need not have Matplotlib.
_bases: Any = import_module("matplotlib.backend_bases")
_agg: Any = import_module("matplotlib.backends.backend_agg")


class FigureManager(_bases.FigureManagerBase):  # type: ignore[misc]
    def show(self) -> None:
        if _bridge.runner:
            _bridge.runner.show(self.canvas.figure)

    @classmethod
    def pyplot_show(cls, *, block: bool | None = None) -> None:
        is_interactive = sys.modules["matplotlib"].is_interactive()
        matplotlib_live.show_open(keeps_them=is_interactive if block is None else not block)


class FigureCanvas(_agg.FigureCanvasAgg):  # type: ignore[misc]
    manager_class = FigureManager

    def __init__(self, figure: Any = None) -> None:
        super().__init__(figure)
        self.layout = SimpleNamespace()  # Where ipympl's users set a size.

    def draw(self) -> None:
        super().draw()
        if not self.is_saving():
            matplotlib_live.asked_to_draw(self.figure)

    def draw_idle(self, *_: object, **__: object) -> None:
        # After `plt.ion()`, Matplotlib itself asks at every change.
        if not self._is_idle_drawing:
            matplotlib_live.asked_to_draw(self.figure)

    def flush_events(self) -> None:
        if is_called_by_author(sys._getframe(), "matplotlib"):
            matplotlib_live.pause(0)

    def start_event_loop(self, timeout: float = 0) -> None:
        matplotlib_live.pause(max(timeout, 0))
