"""What Python's own replies add to a check: its warnings, and numbers unlike the stored ones."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import Any

from livedeck.browser.slide_faults import cell_fault
from livedeck.diagnostics import Diagnostic
from livedeck.kernel.names import names_in
from livedeck.model import Cell, Deck
from livedeck.prerun.results import result_of
from livedeck.rehearse.numbers import difference

# The clock, addresses, and what describes the machine or a library's version.
_DIFFERS_ANYWAY = re.compile(
    r"\b(?:(?:time|perf_counter|process_time|monotonic)(?:_ns)?|default_timer|timeit"
    r"|now|today|utcnow|ctime|localtime|id|hash|getrefcount|getpid|getcwd|cwd|listdir|cpu_count"
    r"|uuid[14]|urandom|help|dir|dis|globals|locals)\(|\b(?:secrets|platform)\.|SystemRandom"
    r"|__(?:version|doc|file)__|sys\.(?:version|path)"
    r"|^[ \t]*+(?:\w++ *+= *+)?%%?(?:time|run -t|prun|who)"
    r"|\?[ \t]*+$|^[ \t]*+\?",
    re.M,
)
_COMMENT = re.compile(r"#.*")


@dataclass(slots=True)
class Runs:
    """Of one deck."""

    deck: Deck
    _by_chance: set[int] = field(default_factory=set)
    _compared: set[int] = field(default_factory=set)
    _varying: set[str] = field(default_factory=set)
    """The names whose values differ from run to run, after the cells in `_varies`."""
    _modules: set[str] = field(default_factory=set)
    _varies: list[bool] = field(default_factory=list)

    def warnings(self, exchanges: Iterable[dict[str, Any]]) -> Iterator[Diagnostic]:
        """`web/tools/driver/listen.ts` describes the exchanges."""
        cells = self.deck.cells
        for each in exchanges:
            place, reply = each["cell"], each["reply"]
            for warning in reply.get("warnings", ()):
                yield replace(cell_fault(self.deck, warning), severity="warning")
            if reply.get("byChance"):
                self._by_chance.add(place)
            cell = cells[place]
            if (
                each["seen"]
                and cell.stored
                and "fault" not in reply
                and place not in self._compared
            ):
                self._compared.add(place)
                if not self._differs_anyway(place, cells):
                    yield from _differences(cell, each["news"])

    def _differs_anyway(self, place: int, cells: list[Cell]) -> bool:
        """By chance or the clock, be it through the names that earlier cells have left."""
        while (index := len(self._varies)) <= place:
            source = cells[index].source
            names = names_in(source)
            self._modules |= names.imported
            is_origin = index in self._by_chance or _DIFFERS_ANYWAY.search(_COMMENT.sub("", source))
            inherited = names.read & self._varying - names.fresh
            varies = bool(is_origin or inherited or not names.is_understood)
            if varies:
                self._varying |= {*names.bound, *names.altered} - self._modules
            else:
                self._varying -= names.bound.keys()
            self._varies.append(varies)
        return self._varies[place]


def _differences(cell: Cell, news: list[str]) -> Iterator[Diagnostic]:
    if found := difference(cell.stored, result_of(news, None)):
        message = (
            f"the live result has {found[1][:40]} where the notebook has stored {found[0][:40]}; "
            "run the notebook from its top in Jupyter to see which is right"
        )
        yield Diagnostic(cell.location, "warning", message, "output")
