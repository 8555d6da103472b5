"""The HTML page of one deck."""

import base64

from livedeck.gather.needs import Needs
from livedeck.resources import content_hash
from livedeck.write.links import Links
from livedeck.write.templating import render_template

# Loaded by the page's head, in this order, when the deck has them. The rest loads on demand.
HEAD_STYLES = ("deck.css", "fonts.css", "themes.css", "katex.css", "live.css")
HEAD_SCRIPTS = ("deck.js",)
DEFERRED_SCRIPTS = ("katex.js", "live.js")


def deck_page(needs: Needs, links: Links, identity: str, to_root: str | None) -> bytes:
    """`to_root` leads to the offline cache's worker; None leaves the page without one."""
    settings = needs.deck.settings
    config = {
        "id": content_hash(identity.encode("utf-8", "replace")),
        "reveal": {**({"slideNumber": "c/t"} if settings.slide_numbers else {}), **settings.reveal},
        "macros": dict(settings.macros),
        "themes": needs.themes.config,
        "python": needs.python,
        # In a single file, these would otherwise be in the page twice.
        "resources": {n: u for n, u in links.urls.items() if n not in HEAD_STYLES + HEAD_SCRIPTS},
    }

    def urls(names: tuple[str, ...]) -> list[str]:
        found = (links.urls[name] for name in names if name in links.urls)
        return [url for url in found if not url.startswith("#")]

    return render_template(
        "deck.html.j2",
        needs=needs,
        deck=needs.deck,
        settings=settings,
        config=config,
        links=links,
        to_root=to_root,
        styles=[(url, _embedded_text(url)) for url in urls(HEAD_STYLES)],
        scripts=urls(HEAD_SCRIPTS),
        deferred=urls(DEFERRED_SCRIPTS),
    )


def _embedded_text(url: str) -> str:
    """As plain text, a stylesheet's fonts are not encoded twice."""
    return base64.b64decode(url.partition(",")[2]).decode() if url.startswith("data:") else ""
