"""The author's own modules and data files."""

import io
import os
import posixpath
import re
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path

from livedeck import payload
from livedeck.diagnostics import DeckError, Location
from livedeck.kernel.magics import (
    Script,
    code_in,
    extensions_in,
    needs_ipython,
    python_in,
    script_files,
    scripts_in,
)
from livedeck.listed_files import entries, guarded, listed_files, matching
from livedeck.model import Deck
from livedeck.packages import stdlib
from livedeck.packages.data_files import DataFiles
from livedeck.packages.runtime import BUILT_IN, lock
from livedeck.packages.scan import scan
from livedeck.project import Project, UnavailableError, is_file, is_folder
from livedeck.resources import Resource


@dataclass(frozen=True, slots=True)
class Use:
    """One import, by its absolute name."""

    module: str
    location: Location
    optional: bool = False

    @property
    def top(self) -> str:
        return self.module.partition(".")[0]


def prefixes(module: str) -> list[str]:
    """`a.b` gives `a` and `a.b`: all that importing it runs."""
    parts = module.split(".")
    return [".".join(parts[: count + 1]) for count in range(len(parts))]


class OwnFiles:
    """Follows the imports of a deck's cells through the modules beside it."""

    def __init__(self, deck: Deck, project: Project) -> None:
        self._project = project
        self._folder = deck.path.parent.resolve()
        self._listing = cache(lambda folder: frozenset(entries(folder, project)))
        self._careful = guarded(project, deck.path, deck.settings)
        self._written = "\n".join(
            re.findall(r"%%(?:write)?file.*", "\n".join(c.source for c in deck.cells))
        )
        self._followed: dict[str, bool] = {}
        self._data = DataFiles(self._folder, project, self._listing)
        self._roots = [""]
        """The deck's folder, and those that its code adds to `sys.path`."""
        self.files = listed_files(deck.path, deck.settings, project)
        self.modules: dict[str, list[Use]] = {}
        """The author's modules that cells reach, each with what it imports."""
        self.outside: list[Use] = []
        """Every import of something else, from a cell or from those modules."""
        self.sources: list[tuple[str, Location]] = []
        """The code of the cells and of those modules."""
        self.extensions: list[Use] = []
        """What `%load_ext` names."""

        listed_modules = [name for name in self.files if name.endswith(".py")]
        for cell in (each for each in deck.cells if each.runs):
            self._take_cell(cell.source, cell.location)
        # A listed module may be imported under a computed name, or be a mere example.
        for name in listed_modules:
            module = name.removesuffix(".py").removesuffix("/__init__").replace("/", ".")
            if self.has(module.partition(".")[0]):
                self._follow([Use(module, Location(self.files[name]), optional=True)])
        self.files = dict(self._data.found()) | self.files

    @property
    def place(self) -> str:
        """Of the deck's folder, from the highest one that holds some of the files."""
        depth = max((name.split("/").count("..") for name in self.files), default=0)
        return "/".join(self._folder.parts[len(self._folder.parts) - depth :])

    def has(self, top: str) -> bool:
        """Whether Python would find this top-level name beside the deck."""
        if top in BUILT_IN or not top.isidentifier():
            return False
        if self._source_of(top):
            return True
        # A folder without `__init__.py` loses to any other package of its name.
        if top not in self._listing(self._folder) or top in stdlib.PRESENT:
            return False
        modules = matching("**/*.py", self._folder / top, self._project)
        return top not in lock().providers and any(modules)

    def imported_by(self, module: str) -> set[str]:
        """Every name that importing one of the author's modules imports, however indirectly."""
        reached = {module}
        pending = [module]
        while pending:
            for use in self.modules.get(pending.pop(), ()):
                fresh = set(prefixes(use.module)) - reached
                reached |= fresh
                pending += fresh
        return reached

    def resource(self, deck: Deck) -> Resource:
        """A zip of the files, with no dates in it."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            place = self.place
            files = {posixpath.join(place, name): path for name, path in self.files.items()}
            for name, path in sorted({posixpath.normpath(n): p for n, p in files.items()}.items()):
                info = zipfile.ZipInfo(name.encode(errors="replace").decode())
                info.create_system = 3  # The default depends on the host.
                archive.writestr(info, _bytes(path, Location(deck.path)))
        return _resource(buffer.getvalue())

    def _take_cell(self, source: str, at: Location, folder: str = "") -> list[Use]:
        """Returns all that it needs loaded."""
        uses = self._read(python_in(source), at, None, folder)
        extensions = [Use(module, at.below(line - 1)) for module, line in extensions_in(source)]
        self.extensions += extensions
        uses += extensions + [Use("IPython", at)] * needs_ipython(source)
        scripts = [(each, at.below(each.line - 1)) for each in scripts_in(source)]
        uses += (Use(each.name, line) for each, line in scripts if each.is_module)
        self._follow(uses)
        for script, line in scripts:
            if not script.is_module and script.key not in self.modules:
                self._take_script(script, line)
        return [*uses, *(Use(each.key, line) for each, line in scripts)]

    def _take_script(self, script: Script, at: Location) -> None:
        self.modules[script.key] = []
        names = [posixpath.normpath(each) for each in script_files(script.name)]
        name = next((each for each in names if is_file(self._folder / each)), names[0])
        # A variable's value is known only when the cell runs, and another cell may write the file.
        is_computed = any(sign in name for sign in "${:")
        is_written = any(name in source for source, _ in self.sources) or name in self._written
        if is_computed or (is_written and not is_file(self._folder / name)):
            return
        if name not in self.files and not self._add(name, at, self._careful):
            return
        folder, path = posixpath.dirname(name), self.files[name]
        if folder not in self._roots:
            self._roots.append(folder)
        for number, source in code_in(_text(path, at), is_notebook=name.endswith(".ipynb")):
            self.modules[script.key] += self._take_cell(source, Location(path, cell=number), folder)

    def _follow(self, uses: Iterable[Use]) -> None:
        pending = list(uses)
        for use in pending:
            if not self.has(use.top):
                self.outside.append(use)
                continue
            for module in prefixes(use.module):
                # Look again if a module that seemed optional turns out to be needed.
                if module in self._followed and self._followed[module] <= use.optional:
                    continue
                self._followed[module] = use.optional
                inner = self._load(module, use.location)
                pending += (replace(each, optional=each.optional or use.optional) for each in inner)

    def _load(self, module: str, named_at: Location) -> list[Use]:
        name = self._source_of(module)
        if name is None or not self._add(name, named_at):
            return []
        package = module.rpartition(".")[0]
        if name.endswith("/__init__.py"):
            package = module
            # The whole package ships, since it may import its parts by computed names.
            folder = posixpath.dirname(name)
            for each in matching("**/*.py", self._folder / folder, self._project):
                self._add(f"{folder}/{each}", named_at)
        path = self.files[name]
        lines = _text(path, named_at)
        self.modules[module] = self._read(lines, Location(path), package, posixpath.dirname(name))
        return self.modules[module]

    def _read(
        self, source: str, start: Location, package: str | None, folder: str = ""
    ) -> list[Use]:
        """Takes the data files that the source names, and returns its imports."""
        self.sources.append((source, start))
        found = scan(source, is_main=package is None)
        lines = source.split("\n") if "sys.path" in source else []
        for text, line in found.strings:
            for within in dict.fromkeys(("", folder)):
                self._data.note(text, start.below(line - 1), within)
            root = posixpath.normpath(text)
            is_relative = root != "." and not Path(root).is_absolute()
            if (
                lines
                and "sys.path" in lines[line - 1]
                and is_relative
                and self._data.is_folder(root)
            ):
                self._roots.append(root)
        return [
            Use(module, start.below(each.line - 1), each.optional)
            for each in found.imports
            for module in _absolute(each.module, package or "")
        ]

    def _add(self, name: str, named_at: Location, project: Project | None = None) -> bool:
        try:
            self.files[name] = (project or self._project).find(name, self._folder, named_at)
        except UnavailableError as error:
            self._project.report.warn(named_at, str(error), "asset")
            return False
        return True

    def _source_of(self, module: str) -> str | None:
        """The module's file, matched by exact case as in the browser."""
        *parents, last = module.split(".")
        for root in self._roots:
            folder = self._folder.joinpath(root, *parents)
            self._project.report.inputs.add(folder / f"{last}.py")
            names = self._listing(folder)
            if last in names and os.path.lexists(folder / last / "__init__.py"):
                return posixpath.join(root, *parents, last, "__init__.py")
            if f"{last}.py" in names and not is_folder(folder / f"{last}.py"):
                return posixpath.join(root, *parents, f"{last}.py")
        return None


@lru_cache(maxsize=4)
def _resource(archive: bytes) -> Resource:
    return Resource.of(f"files{payload.SUFFIX}", payload.wrap(archive))


def _absolute(module: str, package: str) -> Iterator[str]:
    """Nothing for a relative import that leads nowhere."""
    name = module.lstrip(".")
    level = len(module) - len(name)
    parents = package.split(".") if package else []
    if level == 0:
        yield name
    elif level <= len(parents):
        yield ".".join(filter(None, [*parents[: len(parents) - level + 1], name]))


def _text(path: Path, named_at: Location) -> str:
    source = _bytes(path, named_at).decode("utf-8-sig", errors="replace")
    return source.replace("\r\n", "\n").replace("\r", "\n")


def _bytes(path: Path, named_at: Location) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise DeckError(named_at, f"{path.name} cannot be read: {error.strerror}") from None
