"""Which names a cell reads and changes, as far as its source tells. `check` asks too."""

import ast
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from livedeck.kernel.magics import python_in, scripts_in

_ONLY_LOOK = ("print", "display", "len", "type", "help")
_OWN_SCOPE = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda, ast.comprehension)


@dataclass(slots=True)
class Names:
    """Each name that it changes has the last line that does."""

    read: set[str] = field(default_factory=set)
    bound: dict[str, int] = field(default_factory=dict)
    fresh: set[str] = field(default_factory=set)
    """Those that it sets before it reads them."""
    imported: set[str] = field(default_factory=set)
    altered: dict[str, int] = field(default_factory=dict)
    """As by `table["a"] = 1`, `model.fit(x)` or `shuffle(cards)`."""
    starred: list[str] = field(default_factory=list)
    """The modules and scripts of which it takes all names."""
    is_understood: bool = True


@lru_cache(maxsize=1024)
def names_in(source: str) -> Names:
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(python_in(source))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return Names(is_understood=False)
    names = Names(starred=[script.name for script in scripts_in(source)])
    for statement in tree.body:
        for node in ast.walk(statement):
            if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load):
                names.read.add(node.id)
            elif isinstance(node, ast.AugAssign):
                names.read.update(_roots(node.target))
        for node in _at_top_level(statement):
            _note(names, node, statement.end_lineno or statement.lineno)
        names.fresh |= names.bound.keys() - names.read
    return names


def _note(names: Names, node: ast.AST, line: int) -> None:
    match node:
        case ast.Name(name, ast.Store()):
            names.bound[name] = line
        case ast.FunctionDef(name) | ast.AsyncFunctionDef(name) | ast.ClassDef(name):
            names.bound[name] = line
        case ast.ImportFrom(module, [ast.alias("*")]):
            names.starred.append(module or "")
        case ast.alias(name, other) if name != "*":
            names.imported.add(name := other or name.partition(".")[0])
            names.bound[name] = line
        case (
            ast.Attribute(ctx=ast.Store() | ast.Del()) | ast.Subscript(ctx=ast.Store() | ast.Del())
        ):
            names.altered |= dict.fromkeys(_roots(node), line)
        case ast.Expr(ast.Call(ast.Name(name))) if name in _ONLY_LOOK:
            pass
        case ast.Expr(ast.Call(function, arguments)):
            held = [function] if isinstance(function, ast.Attribute) else []
            names.altered |= dict.fromkeys(_roots(*held, *arguments), line)


def _at_top_level(statement: ast.stmt) -> Iterator[ast.AST]:
    waiting: list[ast.AST] = [statement]
    for node in waiting:
        yield node
        if not isinstance(node, _OWN_SCOPE):
            waiting += ast.iter_child_nodes(node)


def _roots(*nodes: ast.expr) -> Iterator[str]:
    for node in nodes:
        while isinstance(node, ast.Attribute | ast.Subscript):
            node = node.value
        if isinstance(node, ast.Name):
            yield node.id
