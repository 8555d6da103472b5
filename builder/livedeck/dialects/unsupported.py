"""One warning for each thing in a dialect that we do not support, at its first use."""

from dataclasses import dataclass, field

from livedeck.diagnostics import Location, Report


@dataclass(slots=True)
class Unsupported:
    tool: str
    report: Report
    count: int = 0
    """Of all warnings, also those that were told before."""
    _told: set[str] = field(default_factory=set)

    def warn(self, what: str, at: Location, consequence: str = "it has no effect") -> None:
        self.tell_once(f"{self.tool}'s {what} is not supported; {consequence}", at)

    def tell_once(self, message: str, at: Location) -> None:
        self.count += 1
        if message not in self._told:
            self._told.add(message)
            self.report.warn(at, message)

    def tell(self, message: str, at: Location) -> None:
        self.count += 1
        self.report.warn(at, message)
