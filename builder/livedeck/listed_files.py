"""The files that `files:` in the front matter names: by name, by folder or by pattern."""

import fnmatch
import os
import posixpath
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from pathlib import Path

from livedeck.model import Named, Settings
from livedeck.project import Project, UnavailableError, is_folder, is_hidden
from livedeck.resources import media_type
from livedeck.site import MANIFEST

_WILDCARD = re.compile(r"[*?[]")


def guarded(project: Project, deck: Path, settings: Settings) -> Project:
    """The project, which from now on refuses the hidden files that the deck does not list.

    Media pass, since editors put them in folders such as `.assets`.
    """
    folder = deck.parent.resolve()
    listed = cache(lambda: set(map(_real, listed_files(deck, settings, project).values())))

    def is_private(path: Path) -> bool:
        name = Path(os.path.relpath(path, folder)).as_posix()
        return is_hidden(name) and not media_type(name).startswith(("image/", "audio/", "video/"))

    def keeps_back(path: Path) -> bool:
        return (is_private(path) or is_private(_real(path))) and _real(path) not in listed()

    return replace(project, keeps_back=keeps_back)


def listed_files(deck: Path, settings: Settings, project: Project) -> dict[str, Path]:
    """Each listed file by its POSIX name from the deck's folder, sorted.

    Hidden files count only where the entry itself spells the dot.
    """
    folder = deck.parent.resolve()
    files: dict[str, Path] = {}
    for entry in settings.files:
        for name in _names(entry, folder, project):
            try:
                files[name] = project.find(name, folder, entry.location)
            except UnavailableError as error:
                project.report.warn(entry.location, str(error), "asset")
    return dict(sorted(files.items()))


def matching(pattern: str, folder: Path, project: Project) -> Iterator[str]:
    """The names of the files below `folder` that match a pattern."""
    for path in _matches(folder, pattern.split("/"), project):
        if not is_folder(path):
            yield path.relative_to(folder).as_posix()


def entries(folder: Path, project: Project) -> list[str]:
    """The sorted names in a folder; none if a build may not or cannot read it."""
    try:
        return sorted(each.name for each in folder.iterdir()) if project.contains(folder) else []
    except OSError:
        return []


def _names(entry: Named, folder: Path, project: Project) -> list[str]:
    name = posixpath.normpath(entry.value.replace("\\", "/"))
    above = "../" * name.split("/").count("..")
    if name.startswith("/") or Path(name).drive or not project.contains(folder / above):
        message = f"{entry.value} is outside the deck's project; move it beside the deck"
        project.report.warn(entry.location, message, "asset")
        return []
    if is_folder(folder / name):
        below = matching("**/*", folder / name, project)
        found = [posixpath.normpath(f"{name}/{each}") for each in below]
    elif _WILDCARD.search(name) and not os.path.lexists(folder / name):
        patterns = (name.removeprefix(above), f"{name.removeprefix(above)}/**/*")
        found = [above + each for p in patterns for each in matching(p, folder / above, project)]
    else:
        return [name]
    if not found:
        message = f"{entry.value} matches no file in the deck's project; correct or remove it"
        project.report.warn(entry.location, message, "asset")
    return found


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))


def _is_generated(path: Path) -> bool:
    """A deck that took in its own output would grow at each build."""
    return path.name == "__pycache__" or os.path.lexists(path / MANIFEST)


def _matches(path: Path, parts: list[str], project: Project) -> Iterator[Path]:
    if not parts:
        yield path
        return
    if not is_folder(path):
        return
    project.report.inputs.add(path)
    part, *rest = parts
    hidden_too = part.startswith(".")
    names = [
        name
        for name in entries(path, project)
        if (hidden_too or not name.startswith(".")) and not _is_generated(path / name)
    ]
    if part == "**":
        yield from _matches(path, rest, project)
        # Linked folders could form a loop.
        for name in names:
            if not (path / name).is_symlink():
                yield from _matches(path / name, parts, project)
    else:
        for name in names:
            if fnmatch.fnmatchcase(name, part):
                yield from _matches(path / name, rest, project)
