"""All that Pandoc reads in one piece, whatever lines and bars it holds."""

import re

from livedeck.markdown.shield import Shield, hidden, shielded
from livedeck.read.formulas import TightFormulas
from livedeck.read.lookahead import Span

_GRID = re.compile(r"^[ \t>]*+\+[-=:][-=:+]*+[ \t]*+(?:\n[ \t>]*+[+|].*+)++", re.M)


class _PandocShield(Shield):
    def over(self, text: str) -> str:
        """A grid table's cells are shielded one by one, once they are cut out."""
        grids = _GRID.findall(text) if "+-" in text or "+:" in text or "+=" in text else []
        if not grids:
            return super().over(text)
        rest = super().over(_GRID.sub("\0", text)).split("\0")
        return "".join(part + grid for part, grid in zip(rest, [*grids, ""], strict=True))

    def span(self, text: str, span: Span) -> str:
        source = text[span.start : span.end]
        match span.kind:
            case "comment":
                return shielded(text, span)
            case "code":
                return source.replace("|", hidden("|"))
            case "destination":
                address = text[span.inner_start : span.inner_end]
                return source.replace(address, address.strip().replace(" ", hidden(" ")))
        return super().span(text, span)


SHIELD = _PandocShield(TightFormulas)
