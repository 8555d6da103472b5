"""Compiles and runs the source of one cell."""

import ast
import inspect
import linecache
import re
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from livedeck.kernel import magics, overflow

_FILE_NAME = re.compile(r"<cell (\d+)>")
_ENDS_QUIETLY = re.compile(rb"[\s)]*;")


@dataclass(frozen=True, slots=True)
class Code:
    cell: int
    """The cell's place among all cells of the deck."""
    source: str

    @property
    def file_name(self) -> str:
        return f"<cell {self.cell}>"


def cell_of(file_name: str | None) -> int | None:
    found = _FILE_NAME.fullmatch(file_name or "")
    return int(found[1]) if found else None


async def evaluate(
    code: Code, names: dict[str, Any], rewrite: Callable[[ast.Module], ast.Module] | None = None
) -> object:
    """Run the code, and return the value of its last expression unless a semicolon ends it."""
    lines = [f"{line}\n" for line in code.source.split("\n")]
    linecache.cache[code.file_name] = (len(code.source), None, lines, code.file_name)
    source = as_python(code.source)
    with warnings.catch_warnings():
        # TeX in a plain string, as in "$\ell$", works, and the hall need not read a warning.
        warnings.filterwarnings("ignore", ".*invalid escape sequence")
        module = ast.parse(source, code.file_name)
    module = rewrite(module) if rewrite else overflow.watched(module)
    last = module.body[-1] if module.body else None
    parts: list[tuple[ast.Module | ast.Expression, str]] = [(module, "exec")]
    if isinstance(last, ast.Expr) and not _ends_quietly(last, source.split("\n")):
        module.body.pop()
        parts.append((ast.Expression(last.value), "eval"))
    flags = ast.PyCF_ALLOW_TOP_LEVEL_AWAIT
    value = None
    for compiled in [compile(tree, code.file_name, mode, flags, True) for tree, mode in parts]:
        value = eval(compiled, names)
        if compiled.co_flags & inspect.CO_COROUTINE:
            value = await value
    return value


def as_python(source: str) -> str:
    if not magics.needs_ipython(source):
        return magics.without_plain_magics(source)
    shell = import_module("IPython").get_ipython()
    # IPython drops them, and the code must keep its lines.
    blank_lines = source[: len(source) - len(source.lstrip())].count("\n")
    return "\n" * blank_lines + str(shell.transform_cell(source))


def _ends_quietly(last: ast.Expr, lines: list[str]) -> bool:
    line = lines[(last.end_lineno or last.lineno) - 1].encode()
    return bool(_ENDS_QUIETLY.match(line, last.end_col_offset or 0))
