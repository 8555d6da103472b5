"""Observes the walk, and notes all that is wrong."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from livedeck.browser.outline import Outline, site_path
from livedeck.browser.slide_faults import (
    cell_fault,
    drawing_faults,
    fit_faults,
    unfinished_cells,
    wrapped_code,
)
from livedeck.browser.tab import Tab, Viewing
from livedeck.browser.walk import walking
from livedeck.diagnostics import Diagnostic, Report
from livedeck.model import Slide
from livedeck.progress import Progress
from livedeck.rehearse.links import Link, broken_links, links_of
from livedeck.rehearse.origins import Origins
from livedeck.rehearse.runs import Runs
from livedeck.rehearse.traffic import Traffic
from livedeck.site import Site


def rehearse(site: Site, report: Report, cell_timeout: int) -> list[Diagnostic]:
    """What the browser shows to be wrong, beyond the build's own `report`."""
    total = sum(len(page.deck.slides) for page in site.pages)
    with walking(site, offline=True) as walk, Progress("Rehearsing slides", total) as progress:
        rehearsal = _Rehearsal(site, report, progress)
        walk.run(rehearsal, Viewing(cell_timeout))
    return [*rehearsal.faults, *broken_links(rehearsal.links, rehearsal.outlines)]


@dataclass
class _Rehearsal:
    site: Site
    report: Report
    progress: Progress
    faults: list[Diagnostic] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    outlines: dict[str, Outline] = field(default_factory=dict)
    raised: set[Diagnostic] = field(default_factory=set)

    def prepare(self, tab: Tab) -> None:
        self._runs = Runs(tab.deck)
        tab.listen()
        self._origins = Origins(self.site, tab, self.report.inputs)
        self._traffic = Traffic(tab, self._origins, self.report.warnings)

    def visit(self, tab: Tab, slides: Iterator[int]) -> None:
        if tab.page.path not in self.outlines:
            self.outlines[tab.page.path] = tab.outline
            self.progress.advance(tab.outline.places.count(None))
        for index in slides:
            tab.show(index)
            slide, seen = tab.deck.slides[index], tab.call("inspect", index)
            self.links += links_of(slide, seen["links"], tab.site_url, self._origins)
            self.faults += [*drawing_faults(slide, seen), *fit_faults(slide, seen)]
            self.faults += wrapped_code(slide, seen)
            if seen["cells"]:
                self.faults += self._cell_faults(tab, slide, tab.rehearse(index), seen)
                self.faults += self._runs.warnings(tab.call("takeEnded"))
            self.faults += [*self._script_faults(tab), *self._traffic.take_faults()]
            self.progress.advance()

    def stuck(self, tab: Tab, fault: Diagnostic) -> None:
        """A slide that takes the page down does not hide the faults of those after it."""
        self.faults += [*self._traffic.take_faults(), fault]

    def _cell_faults(
        self, tab: Tab, slide: Slide, raised: list[dict[str, Any]], seen: dict[str, Any]
    ) -> Iterator[Diagnostic]:
        if not raised:  # A cell that never ran must not pass.
            message = "this cell did not finish; open the slide with `livedeck serve` to see why"
            for location in unfinished_cells(slide, seen):
                yield Diagnostic(location, "error", message, "cell")
        for each in raised:
            fault = cell_fault(tab.deck, each)
            # A fault in `setup` is told once, with the first slide that meets it.
            if fault not in self.raised:
                self.raised.add(fault)
                own = tab.deck.cells[each["cell"]] in slide.cells
                caller = "" if own else f" (for the cells at {slide.cells[0].location})"
                yield replace(fault, message=fault.message + caller)

    def _script_faults(self, tab: Tab) -> Iterator[Diagnostic]:
        for error in tab.call("takeScriptErrors"):
            at = self._origins.of_script(site_path(error["url"], tab.site_url), error["line"])
            reason = error["message"].removeprefix("Uncaught ")
            yield Diagnostic(at, "error", f"a script failed: {reason}", "script")
