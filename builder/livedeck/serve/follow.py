"""Keeps a preview in step with its source, and tells the terminal what each build found."""

import sys
import time
from pathlib import Path

from livedeck.build import build
from livedeck.diagnostics import DeckError, Report, UsageError, printable
from livedeck.options import BuildOptions
from livedeck.serve.preview import Preview
from livedeck.serve.watch import Watcher


class Follower:
    def __init__(self, source: Path, options: BuildOptions, preview: Preview) -> None:
        self._source = source
        self._options = options
        self._preview = preview
        self._watcher = Watcher()
        self._warned: set[tuple[Path, str]] = set()

    def follow(self) -> None:
        """Runs until interrupted."""
        while True:
            self._rebuild()
            self._watcher.wait()

    def _rebuild(self) -> None:
        started = time.perf_counter()
        report = Report({self._source.absolute()})
        try:
            site = build(self._source, self._options, report)
        except Exception as error:  # Whatever a half-typed deck causes, the next save may mend it.
            report.inputs |= self._watcher.paths
            message = _describe(error)
            if self._preview.fail(message):
                print(message, file=sys.stderr)
        else:
            changed = self._preview.show(site)
            self._print_new_warnings(report)
            if changed:
                milliseconds = (time.perf_counter() - started) * 1000
                print(f"{time.strftime('%H:%M:%S')} built in {milliseconds:.0f} ms")
        self._watcher.watch(report.inputs)

    def _print_new_warnings(self, report: Report) -> None:
        # Lines shift with every edit, which does not make a warning new.
        for warning in report.warnings:
            if (warning.location.path, warning.message) not in self._warned:
                print(warning, file=sys.stderr)
        self._warned = {(warning.location.path, warning.message) for warning in report.warnings}


def _describe(error: Exception) -> str:
    if isinstance(error, DeckError):
        return str(error)
    expected = isinstance(error, UsageError | OSError)
    return printable(f"livedeck: error: {error if expected else repr(error)}")
