"""The HTML of a live cell, before the page brings it to life."""

from livedeck.model import Cell


def cell_markup(cell: Cell, highlighted: str, line: int) -> str:
    manual = " data-manual" if cell.manual else ""
    return (
        f'<div class="live" data-state="idle" data-mode="{cell.mode}" data-line="{line}"{manual}>'
        f'<pre><code class="language-python">{highlighted}</code></pre>'
        '<div class="live-output"></div></div>'
    )
