"""Which bundled packages a cell needs, and what to say of one that is missing."""

import ast
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import accumulate

from livedeck.kernel.magics import extensions_in, needs_ipython, python_in, scripts_in

_IMPORTERS = ("import_module", "__import__")


@dataclass(slots=True)
class Packages:
    """As `livedeck.packages` describes them."""

    requires: dict[str, list[str]]
    always: list[str]
    unavailable: dict[str, str]

    def replace(
        self, requires: dict[str, list[str]], always: list[str], unavailable: dict[str, str]
    ) -> None:
        self.requires, self.always, self.unavailable = requires, always, unavailable

    def needed_by(self, sources: Iterable[str]) -> list[str]:
        """Dependencies first."""
        needed = list(self.always)
        for source in sources if self.requires else ():
            for module in (*imported(source), *(each.key for each in scripts_in(source))):
                needed += self._behind(module)
        return list(dict.fromkeys(needed))

    def builds_on(self, module: str, tops: set[str]) -> bool:
        """Whether importing the module may import one of those top-level names."""
        behind = set(self._behind(module))
        return module.partition(".")[0] in tops or any(
            top in self.requires and behind.issuperset(self.requires[top]) for top in tops
        )

    def _behind(self, module: str) -> Iterator[str]:
        for prefix in accumulate(module.split("."), "{}.{}".format):
            yield from self.requires.get(prefix, ())

    def advice(self, module: str) -> str | None:
        """For a module that was not found; None where Python's own message says it all."""
        top = module.partition(".")[0]
        if top in self.unavailable:
            return self.unavailable[top]
        if top in sys.modules:
            return None
        if top in self.requires:
            return f"{top} is in this deck, but not loaded. Add `import {top}` to the cell."
        if top in sys.stdlib_module_names:
            return f"{top} is not available: it cannot work in a browser."
        return (
            f"{top} is not in this deck, which holds only the packages that its source names. "
            "Import it there, or list it under `packages:`, and build again."
        )


def still_to_import(sources: Iterable[str]) -> list[str]:
    modules = dict.fromkeys(module for source in sources for module in imported(source))
    return [module for module in modules if module not in sys.modules]


def imported(source: str) -> Iterator[str]:
    extensions = [module for module, _ in extensions_in(source)]
    yield from extensions
    if extensions or needs_ipython(source):
        yield "IPython"
    try:
        tree = ast.parse(python_in(source))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return  # Running the cell reports it.
    for node in ast.walk(tree):
        match node:
            case ast.Import(names):
                yield from (each.name for each in names)
            case ast.ImportFrom(str(module), names, 0):
                yield from (f"{module}.{each.name}" for each in names)
            case ast.Call(ast.Name(name) | ast.Attribute(_, name), [ast.Constant(str(module)), *_]):
                if name in _IMPORTERS:
                    yield module
