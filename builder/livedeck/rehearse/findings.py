"""The outcome of a check, and its form for programs."""

import json
from collections.abc import Iterable
from dataclasses import dataclass, replace

from livedeck.diagnostics import Diagnostic, display_path
from livedeck.model import Deck

JSON_VERSION = 1


@dataclass(frozen=True, slots=True)
class Findings:
    diagnostics: tuple[Diagnostic, ...]
    decks: tuple[Deck, ...]
    """Those that were rehearsed: none when the build failed."""

    @classmethod
    def of(
        cls, built: Iterable[Diagnostic], seen: Iterable[Diagnostic], decks: Iterable[Deck]
    ) -> "Findings":
        """What a build lets pass is a fault here, except for remarks on the source or length."""
        graded = (
            each if each.kind in ("source", "fit") else replace(each, severity="error")
            for each in built
        )
        ordered = sorted(dict.fromkeys([*graded, *seen]), key=lambda each: each.location)
        return cls(tuple(ordered), tuple(decks))

    @property
    def faults(self) -> list[Diagnostic]:
        return [each for each in self.diagnostics if each.severity == "error"]

    @property
    def slides(self) -> int:
        return sum(len(deck.slides) for deck in self.decks)

    def as_json(self) -> str:
        diagnostics = [
            {
                "path": display_path(each.location.path),
                **({"cell": each.location.cell} if each.location.cell else {}),
                "line": each.location.line,
                "severity": each.severity,
                "kind": each.kind,
                "message": each.message,
            }
            for each in self.diagnostics
        ]
        summary = {"version": JSON_VERSION, "ok": not self.faults, "slides": self.slides}
        return json.dumps({**summary, "diagnostics": diagnostics}, indent=2)
