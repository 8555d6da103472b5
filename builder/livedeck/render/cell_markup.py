"""The HTML of a live cell, before the page brings it to life."""

from livedeck.model import Cell
from livedeck.resources import content_hash

_BAR = (
    '<div class="live-bar">'
    '<button type="button" class="live-run" title="Run (Ctrl+Enter)">Run</button>'
    '<button type="button" class="live-stop">Stop</button>'
    '<button type="button" class="live-reset" title="Back to the original code">Reset</button>'
    "</div>"
)


def cell_id(cell: Cell) -> str:
    """Ties the element to its entry in the page's configuration, also where reveal.js copies it."""
    return content_hash(cell.source.encode("utf-8", "replace"))


def cell_markup(cell: Cell, highlighted: str, line: int) -> str:
    manual = " data-manual" if cell.manual else ""
    return (
        f'<div class="live" data-state="idle" data-mode="{cell.mode}" data-cell="{cell_id(cell)}"'
        f' data-line="{line}"{manual}>'
        f'<div class="live-code"><pre><code class="language-python">{highlighted}</code></pre>'
        f'</div>{_BAR}<div class="live-output"></div></div>'
    )
