"""The HTML of a live cell, before the page brings it to life."""

from html import escape

from livedeck.render.highlight import highlighted_lines
from livedeck.resources import content_hash
from livedeck.tree.nodes import Cell, Element

_BUTTONS = (
    '<button type="button" class="live-run" title="Run (Ctrl+Enter)">Run</button>'
    '<button type="button" class="live-stop" title="Stop">Stop</button>'
    '<button type="button" class="live-reset" title="Back to the original code">Reset</button>'
)


def cell_id(source: str) -> str:
    """Ties the element to its entry in the page's configuration, also where reveal.js copies it."""
    return content_hash(source.encode("utf-8", "replace"))


def cell_element(cell: Cell) -> Element:
    runs = cell.mode != "stored"
    attributes = {"class": "live", "data-state": "idle" if runs else "ready"}
    attributes |= {"data-mode": cell.mode, "data-cell": cell_id(cell.source)}
    flags = {"data-manual": cell.manual, "data-raises": cell.raises}
    flags |= {"data-quiet": cell.is_quiet, "data-no-warnings": not cell.shows_warnings}
    attributes |= {"data-line": str(cell.line)} | {name: "" for name in flags if flags[name]}
    language = "python" if runs else cell.language
    highlighted = "\n".join(highlighted_lines(cell.source.removesuffix("\n"), language))
    code = f'<pre><code class="language-{escape(language)}">{highlighted}</code></pre>'
    bar = f'<div class="live-bar">{_BUTTONS if runs else ""}<span class="live-notes"></span></div>'
    output = f'<div class="live-output{" fragment" if cell.waits_for_press else ""}"></div>'
    inner = f'<div class="live-code">{code}</div>{bar}{output}'
    return Element("div", attributes, [inner])
