"""Links that name a slide which is not there. Links to missing files are the build's to find."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from urllib.parse import unquote

from livedeck.browser.outline import Outline, site_path
from livedeck.diagnostics import Diagnostic, Location
from livedeck.gather.locate import Locator
from livedeck.model import Slide


@dataclass(frozen=True, slots=True)
class Link:
    page: str
    fragment: str
    location: Location


def links_of(slide: Slide, seen: Iterable[Mapping[str, str]], site_url: str) -> Iterator[Link]:
    locator = Locator(slide)
    for link in seen:
        page, fragment = site_path(link["url"], site_url), link["url"].partition("#")[2]
        if page and fragment:
            # The build rewrites the path of a link to another deck, but not what follows it.
            found = locator.find(link["written"]) or _line_with(slide, f"#{unquote(fragment)}")
            yield Link(page, fragment, found or locator.first_line)


def broken_links(links: Iterable[Link], outlines: Mapping[str, Outline]) -> Iterator[Diagnostic]:
    for link in links:
        outline = outlines.get(link.page) or outlines.get(f"{link.page}/index.html")
        if outline and outline.target(link.fragment) is None:
            name = unquote(link.fragment)
            near = difflib.get_close_matches(name.lstrip("/"), outline.anchors, n=1)
            advice = f"did you mean #/{near[0]}?" if near else "use the id or number of a slide"
            message = f"the link to #{name} leads to no slide; {advice}"
            yield Diagnostic(link.location, "error", message, "link")


def _line_with(slide: Slide, text: str) -> Location | None:
    lines = zip(slide.source.split("\n"), slide.locations, strict=False)
    return next((at for line, at in lines if text in unquote(line)), None)
