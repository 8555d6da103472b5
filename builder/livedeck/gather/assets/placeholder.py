"""The picture that stands in for a file that is missing."""

from html import escape
from urllib.parse import quote

from livedeck.diagnostics import printable

_SVG = """<svg xmlns="http://www.w3.org/2000/svg" width="360" height="200" viewBox="0 0 360 200">
<rect x="2" y="2" width="356" height="196" rx="12" fill="#f1f2f4" stroke="#7b818c"
 stroke-width="2" stroke-dasharray="8 6"/>
<path d="M150 42h60v46h-60zm0 40 18-20 14 14 9-8 19 17" fill="none" stroke="#7b818c"
 stroke-width="3" stroke-linejoin="round"/>
<g font-family="sans-serif" text-anchor="middle" fill="#363b44">
<text x="180" y="126" font-size="22">Missing file</text>
<text x="180" y="156" font-size="16">{name}</text></g></svg>"""


def placeholder(url: str) -> str:
    """A data URL that shows the file's name, but not its folders, which may be private."""
    name = printable(url.replace("\\", "/").rpartition("/")[2])
    shown = name if len(name) <= 36 else f"…{name[-35:]}"
    return "data:image/svg+xml," + quote(_SVG.format(name=escape(shown)), safe="")
