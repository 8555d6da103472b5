"""The report of a check, for people: findings by slide, each with its source line."""

import os
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import TextIO

from livedeck.diagnostics import Diagnostic, Location, counted, printable
from livedeck.rehearse.findings import Findings

_STYLES = {"bold": "1", "dim": "2", "error": "1;31", "warning": "1;33", "good": "1;32"}
_EXCERPT_WIDTH = 100
_NOUNS = {
    "source": "build error",
    "asset": "missing file",
    "link": "broken link",
    "network": "use of the network",
    "package": "missing package",
    "formula": "bad formula",
    "diagram": "bad diagram",
    "cell": "cell error",
    "output": "bad result",
    "fit": "overfull slide",
    "script": "script error",
}


class Printer:
    def __init__(self, findings: Findings, stream: TextIO) -> None:
        self._findings = findings
        self._stream = stream
        plain = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
        self._colours = stream.isatty() and not plain
        self._headings: dict[Location, str] = {}
        self._lines: dict[Location, str] = {}
        for deck in findings.decks:
            prefix = f"{deck.title}, slide" if len(findings.decks) > 1 else "Slide"
            for number, slide in enumerate(deck.slides, 1):
                heading = f"{prefix} {number}{f': {slide.title}' if slide.title else ''}"
                self._headings.update(dict.fromkeys(slide.locations, printable(heading)))
                self._lines.update(zip(slide.locations, slide.source.split("\n"), strict=False))

    def print_diagnostics(self) -> None:
        found = self._findings.diagnostics
        for heading, group in groupby(found, lambda each: self._headings.get(each.location)):
            lines = [self._styled(heading, "bold")] if heading else []
            for location, on_line in groupby(group, lambda each: each.location):
                lines += [*map(self._headline, on_line), *self._excerpt(location)]
            print("", *lines, sep="\n", file=self._stream)
        if found:
            print(file=self._stream)

    def print_summary(self) -> None:
        findings, faults = self._findings, self._findings.faults
        slides = counted(findings.slides, "slide")
        if len(findings.decks) > 1:
            slides += f" of {len(findings.decks)} decks"
        if not findings.decks:
            text = self._styled("The build failed", "error") + ", so nothing was rehearsed."
        elif faults:
            kinds = Counter(_NOUNS[each.kind] for each in faults).most_common()
            listed = ", ".join(counted(count, noun) for noun, count in kinds)
            text = f"{self._styled(counted(len(faults), 'fault'), 'error')} in {slides}: {listed}."
        else:
            text = f"{self._styled('No faults', 'good')} in {slides}, with the network off."
        if remarks := len(findings.diagnostics) - len(faults):
            text += f" {self._styled(counted(remarks, 'warning'), 'warning')}."
        print(text, file=self._stream)

    def _headline(self, each: Diagnostic) -> str:
        severity = self._styled(f"{each.severity}:", each.severity)
        return f"{printable(str(each.location))}: {severity} {printable(each.message)}"

    def _excerpt(self, location: Location) -> Iterator[str]:
        if text := printable(self._lines.get(location, "").expandtabs(4).strip()):
            if len(text) > _EXCERPT_WIDTH:
                text = f"{text[: _EXCERPT_WIDTH - 3]}..."
            yield self._styled(f"{location.line:>6} | {text}", "dim")

    def _styled(self, text: str, style: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._colours else text
