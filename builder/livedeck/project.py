"""The trust boundary: every file that a deck names is found here, or not at all."""

import os
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from livedeck.diagnostics import Location, Report

# These can hold credentials even inside a checkout.
_PRIVATE_FOLDERS = frozenset({".git", ".hg", ".svn", ".ssh"})

# Unlike the methods of `Path`, these say no to an impossible name, and never raise.
is_file, is_folder = os.path.isfile, os.path.isdir


class UnavailableError(Exception):
    """A named file cannot be used. The message says why and what to do."""


class OutsideProjectError(UnavailableError):
    """The file lies outside what a build may read."""


class HiddenFileError(UnavailableError):
    """The file may hold secrets, and the deck has not asked for it under `files:`."""


@dataclass(frozen=True, slots=True)
class Project:
    """The enclosing git checkout of a source, else its folder."""

    root: Path
    report: Report
    keeps_back: Callable[[Path], bool] = lambda _: False
    """See `listed_files.guarded`."""

    @classmethod
    def around(cls, source: Path, report: Report) -> "Project":
        folder = (source if source.is_dir() else source.parent).resolve()
        checkouts = (each for each in (folder, *folder.parents) if (each / ".git").exists())
        return cls(next(checkouts, folder), report)

    def contains(self, path: Path) -> bool:
        """Whether a build may read the path, once links are followed."""
        real = Path(os.path.realpath(path))
        if not real.is_relative_to(self.root):
            return False
        return _PRIVATE_FOLDERS.isdisjoint(map(folded, real.relative_to(self.root).parts))

    def find(self, name: str, folder: Path, named_at: Location) -> Path:
        """The readable file that `name` means from `folder`; raises `UnavailableError`."""
        if "\0" in name:
            raise UnavailableError(f"{name} is not a file name")
        path = Path(os.path.normpath(folder / name.replace("\\", "/")))
        self._require_inside(path, name)
        self.report.inputs.add(path)
        found = path if is_file(path) else self._spelled_otherwise(path)
        if found is None:
            raise UnavailableError(f"{name} does not exist; add the file or correct the path")
        self._require_inside(found, name)
        if self.keeps_back(found):
            raise HiddenFileError(
                f"{name} is a hidden file, or lies in a hidden folder, so it is not published; "
                "to publish it, name it under `files:` in the front matter"
            )
        if not os.access(found, os.R_OK):
            raise UnavailableError(f"{name} cannot be read; check its permissions")
        self.report.inputs.add(found)
        if _composed(str(found)) != _composed(str(path)):
            actual = Path(os.path.relpath(found, folder)).as_posix()
            self.report.warn(named_at, f"{name} is spelled {actual} on disk; match its case")
        return found

    def _require_inside(self, path: Path, name: str) -> None:
        if not self.contains(path):
            raise OutsideProjectError(
                f"{name} is outside the deck's project, so it is not read; copy it beside the deck"
            )

    def _spelled_otherwise(self, path: Path) -> Path | None:
        """The file as Windows or macOS would find it: whatever the case and the accent form."""
        if not path.is_relative_to(self.root):
            return None
        found = self.root
        for part in path.relative_to(self.root).parts:
            try:
                names = sorted(entry.name for entry in found.iterdir())
            except OSError:
                return None
            matches = [part] if part in names else [n for n in names if folded(n) == folded(part)]
            if not matches or not self.contains(found):
                return None
            found /= matches[0]
        return found if is_file(found) else None


def is_hidden(name: str) -> bool:
    """Whether a relative POSIX path has a part that starts with a dot."""
    return any(part.startswith(".") and part not in (".", "..") for part in name.split("/"))


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def folded(name: str) -> str:
    """The same for all names that a disk of macOS or Windows may take for one."""
    return unicodedata.normalize("NFD", unicodedata.normalize("NFD", name).upper().casefold())
