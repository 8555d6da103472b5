"""The files of the project that strings in a deck's code name."""

import os
import posixpath
from collections.abc import Callable, Iterator
from pathlib import Path

from livedeck.diagnostics import Location
from livedeck.project import Project, UnavailableError, is_file, is_folder, is_hidden

_MOST_FOLDERS = 20


class DataFiles:
    """Names are POSIX paths from the deck's folder. This guesses, so it takes no hidden file."""

    def __init__(
        self, folder: Path, project: Project, listing: Callable[[Path], frozenset[str]]
    ) -> None:
        self._folder = folder
        self._project = project
        self._listing = listing
        self._named: dict[str, Location] = {}
        self._folders: dict[str, None] = {}

    def note(self, text: str, at: Location, within: str = "") -> None:
        name = posixpath.normpath(posixpath.join(within, text.replace("\\", "/")))
        if name.startswith("/") or ":" in name or is_hidden(name):
            return
        self._named.setdefault(name, at)
        if name != "." and len(self._folders) < _MOST_FOLDERS and self.is_folder(name):
            self._folders[name] = None

    def is_folder(self, name: str) -> bool:
        path = self._folder / name
        return not is_hidden(name) and is_folder(path) and self._project.contains(path)

    def found(self) -> Iterator[tuple[str, Path]]:
        for name, at in self._named.items():
            if path := self._file(name, at):
                yield name, path
            elif _has_suffix(name):
                # As in `DATA = Path("../data")`, and in a later cell `DATA / "a.csv"`.
                for joined in (posixpath.normpath(f"{each}/{name}") for each in self._folders):
                    if is_file(self._folder / joined) and (path := self._file(joined, at)):
                        yield joined, path

    def _file(self, name: str, at: Location) -> Path | None:
        exists = is_file(self._folder / name)
        # It may be spelled in another case, or appear while the deck is served.
        if not (exists or (_has_suffix(name) and self._may_lie_here(name))):
            return None
        try:
            found = self._project.find(name, self._folder, at)
        except UnavailableError as error:
            if exists:
                self._project.report.warn(at, str(error), "asset")
            return None
        real = Path(os.path.relpath(os.path.realpath(found), self._folder))
        return None if is_hidden(real.as_posix()) else found

    def _may_lie_here(self, name: str) -> bool:
        first, slash, _ = name.casefold().partition("/")
        return not slash or first in ("..", *map(str.casefold, self._listing(self._folder)))


def _has_suffix(name: str) -> bool:
    return posixpath.splitext(name)[1][1:2].isalpha()
