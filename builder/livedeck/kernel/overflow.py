"""Warns where NumPy's integers, which have 32 bits in a browser, overflow without a word.

Only what a cell does at its top level and outside loops is watched, so that nothing gets slower.
The operation itself stays in the cell's frame, where its errors and warnings belong.
"""

import ast
import builtins
import operator
import sys
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import Any

from livedeck.live import _bridge

_HELPERS = "__overflow__"
_DEEPEST = 40
_OPERATORS: dict[str, Callable[[Any, Any], Any]] = {
    "Add": operator.add,
    "Sub": operator.sub,
    "Mult": operator.mul,
    "MatMult": operator.matmul,
    "Pow": operator.pow,
    "LShift": lambda value, bits: value * 2.0**bits,
}
_FUNCTIONS = frozenset(
    """
    add subtract multiply power square dot vdot inner outer matmul kron cross einsum tensordot
    convolve polyval matrix_power
    """.split()  # noqa: SIM905
)
_REPEATED = (
    *(ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef, ast.Lambda, ast.For, ast.AsyncFor),
    *(ast.While, ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp, ast.pattern),
)
_WARNING = (
    "this overflows: NumPy's default integer has 32 bits in a browser, and 64 on a laptop; "
    "give the array dtype=np.int64"
)

_sites = count()
_kept: dict[int, list[Any]] = {}


def watch(is_on: bool) -> None:
    vars(builtins).pop(_HELPERS, None)
    if is_on:
        vars(builtins)[_HELPERS] = sys.modules[__name__]


def watched(module: ast.Module) -> ast.Module:
    if _HELPERS in vars(builtins):
        _kept.clear()
        _Watcher().visit(module)
    return module


class _Watcher(ast.NodeTransformer):
    depth = 0

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.Call) and _name_of(node.func) in ("sum", "prod"):
            _widen_argument(node)
        if isinstance(node, _REPEATED) or self.depth > _DEEPEST:
            return node
        self.depth += 1
        try:
            return super().visit(node)
        finally:
            self.depth -= 1

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        name = type(node.op).__name__
        has_names = any(isinstance(each, ast.Name) for each in ast.walk(node))
        self.generic_visit(node)
        if name not in _OPERATORS or not has_names:
            return node
        site = next(_sites)
        node.left, node.right = (_call("keep", each, site) for each in (node.left, node.right))
        return _call("check", node, site, name)

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        is_plain = not (node.keywords or any(isinstance(each, ast.Starred) for each in node.args))
        if _name_of(node.func) not in _FUNCTIONS or not is_plain:
            return node
        site = next(_sites)
        node.func, *node.args = (_call("keep", each, site) for each in (node.func, *node.args))
        return _call("check", node, site, "")


def _widen_argument(node: ast.Call) -> None:
    """Python's own `sum` and `math.prod` add an array's numbers one by one."""
    holder = node.func.value if isinstance(node.func, ast.Attribute) else node.func
    is_pythons = isinstance(holder, ast.Name) and holder.id in ("sum", "prod", "math")
    if is_pythons and node.args and not isinstance(node.args[0], (ast.Starred, *_REPEATED)):
        node.args[0] = _call("widened", node.args[0], node.func)


def _name_of(function: ast.expr) -> str:
    return getattr(function, "attr", None) or getattr(function, "id", "")


def _call(helper: str, node: ast.expr, *others: ast.expr | int | str) -> ast.expr:
    function = ast.Attribute(ast.Name(_HELPERS, ast.Load()), helper, ast.Load())
    given = [each if isinstance(each, ast.expr) else ast.Constant(each) for each in others]
    call = ast.Call(function, [node, *given], [])
    for each in (call, function, function.value, *(new for new in given if new not in others)):
        ast.copy_location(each, node)
    return call


def keep(value: object, site: int) -> object:
    _kept.setdefault(site, []).append(value)
    return value


def check(result: Any, site: int, operation: str) -> object:
    operands = _kept.pop(site, [])
    if _has_32_bits(result) and _bridge.runner:
        with suppress(Exception), sys.modules["numpy"].errstate(all="ignore"):
            function = _OPERATORS.get(operation) or _of_numpy(operands.pop(0))
            if abs(function(*_as_floats(operands)) + 0.5).max() > 2**31:
                _bridge.runner.warn(_WARNING)
    return result


def widened(values: Any, function: object) -> object:
    is_pythons = function is sum or getattr(function, "__module__", "") == "math"
    return values.astype("int64") if is_pythons and _has_32_bits(values) else values


def _has_32_bits(value: Any) -> bool:
    is_array = type(value).__module__.partition(".")[0] in ("numpy", "pandas")
    return is_array and hasattr(type(value), "dtype") and str(value.dtype) == "int32"


def _of_numpy(function: Any) -> Any:
    """One of the author's must not run a second time."""
    if not type(getattr(function, "__self__", function)).__module__.startswith(("numpy", "pandas")):
        raise TypeError(function)
    return function


def _as_floats(operands: list[Any]) -> list[Any]:
    numpy = sys.modules["numpy"]
    arrays = [numpy.array(each) if isinstance(each, list | tuple) else each for each in operands]
    if all(isinstance(each, int) for each in arrays):
        return list(map(numpy.float64, arrays))
    return [each.astype(float) if hasattr(each, "astype") else each for each in arrays]
