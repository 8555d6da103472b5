"""Lets the author's code import a package that the deck lacks, and fails only at its first use.

No stand-in enters `sys.modules`, so libraries and code that expects the failure see none.
"""

import ast
import builtins
import linecache
import sys
from collections.abc import Container, Iterator
from functools import lru_cache
from types import FrameType
from typing import Any, NoReturn

from livedeck.kernel.magics import python_in
from livedeck.kernel.own_code import is_own, stack

_IMPORT_ERRORS = ("ImportError", "ModuleNotFoundError", "Exception", "BaseException")
_OPERATORS = "add sub mul matmul truediv floordiv mod divmod pow lshift rshift and or xor"
_OTHER_USES = """
    call repr str format bool int float index complex round abs neg pos invert len iter next
    contains getitem setitem delitem setattr eq ne lt le gt ge enter exit await fspath array
"""

_plain_import = builtins.__import__
_forgiven: Container[str] = ()


def forgive(packages: Container[str]) -> None:
    """From now on. With none, imports take their usual way, and no more time."""
    global _forgiven
    _forgiven = packages
    vars(builtins)["__import__"] = _import if packages else _plain_import


def _import(
    name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
) -> Any:
    try:
        return _plain_import(name, globals, locals, fromlist, level)
    except ModuleNotFoundError as error:
        top, caller = name.partition(".")[0], sys._getframe(1)
        # `__import__(name)` is a way to ask whether it is there.
        is_statement = globals is caller.f_globals and is_own(caller)
        if not (error.name == top and top in _forgiven and is_statement) or _is_expected(caller):
            raise
    return _StandIn(top)


def _is_expected(frame: FrameType) -> bool:
    """Whether the author's code, at any depth, would catch the ImportError."""
    for each in filter(is_own, stack(frame)):
        source = "".join(linecache.getlines(each.f_code.co_filename))
        if any(
            each.f_lineno in lines for lines in _guarded_lines(source, each.f_code.co_firstlineno)
        ):
            return True
    return False


@lru_cache(maxsize=64)
def _guarded_lines(source: str, first_line: int) -> list[range]:
    """A `try` around a function's definition does not guard its calls."""
    try:
        nodes = ast.walk(ast.parse(python_in(source)))
    except (SyntaxError, ValueError):
        return []
    return [
        range(node.lineno, (node.body[-1].end_lineno or 0) + 1)
        for node in nodes
        if isinstance(node, ast.Try | ast.TryStar | ast.With)
        and node.lineno >= first_line
        and any(name in _IMPORT_ERRORS for name in _caught_by(node))
    ]


def _caught_by(node: ast.Try | ast.TryStar | ast.With) -> Iterator[str]:
    if isinstance(node, ast.With):
        kinds = [item.context_expr for item in node.items]
    else:
        kinds = [each.type or ast.Name("BaseException") for each in node.handlers]
    for part in (each for kind in kinds for each in ast.walk(kind)):
        yield getattr(part, "id", None) or getattr(part, "attr", "")


def _refuse(package: str) -> NoReturn:
    """`faults.describe` puts the reason in place of this message."""
    raise ModuleNotFoundError(f"No module named {package!r}", name=package) from None


class _StandIn:
    """For the package, and for all that is taken from it."""

    __slots__ = ("_package",)
    __all__ = ()
    _package: str

    def __init__(self, package: str) -> None:
        object.__setattr__(self, "_package", package)

    def __getattr__(self, name: str) -> "_StandIn":
        # Tools that look at all of a namespace ask for such names.
        if name.startswith("_") and name != "__version__":
            raise AttributeError(name)
        return self

    def __mro_entries__(self, bases: object) -> tuple[type]:
        """A helper that defines a model must still give its other functions."""
        members = {
            "__new__": lambda *_, **__: _refuse(self._package),
            "__init_subclass__": lambda *_, **__: None,
        }
        return (type(self._package, (), members),)

    def __instancecheck__(self, value: object) -> bool:
        return False

    def _use(self, *_: object, **__: object) -> NoReturn:
        _refuse(self._package)


for _name in (*_OTHER_USES.split(), *(s + name for name in _OPERATORS.split() for s in ("", "r"))):
    setattr(_StandIn, f"__{_name}__", _StandIn._use)
