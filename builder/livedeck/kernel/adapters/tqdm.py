"""tqdm's progress bars, drawn as bars. A browser has no threads, and its stderr is red."""

import io
import sys
from html import escape
from itertools import count
from types import ModuleType
from typing import Any

from livedeck.kernel import runner
from livedeck.kernel.display import Bundled

_numbers = count()


class _Nowhere(io.StringIO):
    encoding = "utf-8"

    def write(self, text: str) -> int:
        return len(text)


def adapt(library: Any) -> None:
    bar = library.tqdm
    start, print_bar = bar.__init__, bar.display

    def start_unprinted(self: Any, *arguments: Any, file: Any = None, **named: Any) -> None:
        on_slide = file in (None, sys.stdout, sys.stderr) and len(arguments) < 5
        self._on_slide, self._display_name = on_slide, None
        named |= {"file": _Nowhere()} if on_slide else {"file": file} if file else {}
        start(self, *arguments, **named)

    def display(self: Any, msg: str | None = None, pos: int | None = None) -> object:
        if not self._on_slide:
            return print_bar(self, msg, pos)
        _draw(self, erase=msg == "")
        return True

    bar.monitor_interval, bar.__init__, bar.display = 0, start_unprinted, display
    # The one for notebooks would need ipywidgets, to show the same.
    notebook = sys.modules["tqdm.notebook"] = library.notebook = ModuleType("tqdm.notebook")
    names = {"tqdm": bar, "tqdm_notebook": bar, "trange": library.trange, "tnrange": library.trange}
    vars(notebook).update(names)


def _draw(bar: Any, *, erase: bool) -> None:
    running = runner.current()
    if running is None:
        return
    shown = None if erase else Bundled({"text/html": _html(bar)})
    is_new = bar._display_name is None
    if is_new:
        # Bars that leave nothing behind, as those of an inner loop, take turns in one place.
        own = f"at {abs(bar.pos)}" if bar.leave is False else next(_numbers)
        bar._display_name = f"tqdm {running.place} {own}"
    if is_new and bar._display_name not in running.output.names:
        running.show(shown, bar._display_name)
    else:
        running.update(bar._display_name, shown)


def _html(bar: Any) -> str:
    meter = bar.format_dict | {"ncols": None}
    before, after = (
        escape(bar.format_meter(**meter | {"bar_format": side}).strip("| "))
        for side in ("{l_bar}", "{r_bar}")
    )
    if not bar.total:
        return f'<div class="live-progress">{escape(bar.format_meter(**meter))}</div>'
    progress = f'<progress max="{float(bar.total)}" value="{float(bar.n)}"></progress>'
    return f'<label class="live-progress">{before} {progress} {after}</label>'
