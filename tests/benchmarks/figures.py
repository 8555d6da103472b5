"""One row of the benchmark's table."""

import operator
from dataclasses import dataclass

_COMPARISONS = {"≤": operator.le, "<": operator.lt, "≥": operator.ge}


@dataclass(frozen=True)
class Figure:
    measure: str
    ours: float
    unit: str
    target: str = ""
    """Such as `≤ 0.33`: for the ratio to the peer where there is one, else for our value."""
    peer: str = ""
    theirs: float = 0

    @property
    def value(self):
        return self.ours / self.theirs if self.peer else self.ours

    def __str__(self):
        verdict = ""
        if self.target:
            sign, bound = self.target.split()
            verdict = "met" if _COMPARISONS[sign](self.value, float(bound)) else "**missed**"
        cells = [
            self.measure,
            self._amount(self.ours),
            f"{self.peer}: {self._amount(self.theirs)}" if self.peer else "",
            f"{self.value:.3g}" if self.peer else "",
            self.target,
            verdict,
        ]
        return f"| {' | '.join(cells)} |"

    def _amount(self, number):
        return f"{number:,.0f} {self.unit}" if number >= 100 else f"{number:.3g} {self.unit}"


HEADER = "| Measure | livedeck | Against | Ratio | Target | |\n|---|---|---|---|---|---|"
