"""Sums and products of integers in 64 bits, as on a laptop, where NumPy here would take 32.

An array that fits 32 bits keeps them, since `bincount`, `repeat` and compiled code refuse more.
"""

import sys
from collections.abc import Callable
from functools import wraps
from typing import Any

from livedeck.kernel.own_code import is_called_by_author

_WIDE = {"b": "int64", "i": "int64", "u": "uint64"}
_NARROW = {"i": "int32", "u": "uint32"}
# The place of `dtype` among the arguments after the array. `out` follows it.
_METHODS = {"reduce": 1, "accumulate": 1, "reduceat": 2}


def adapt(numpy: Any) -> None:
    if numpy.dtype(int).itemsize == 8:
        return
    # All functions and methods end in these, those in C too.
    for ufunc in (numpy.add, numpy.multiply):
        for name, place in _METHODS.items():
            vars(ufunc)[name] = _widening(numpy, getattr(ufunc, name), place)
    methods = numpy._core._methods
    methods.umr_sum, methods.umr_prod = numpy.add.reduce, numpy.multiply.reduce
    # An array of them prints without its dtype.
    numpy._core.arrayprint._typelessdata.append(numpy.int64)


def _widening(numpy: Any, plain: Callable[..., Any], place: int) -> Callable[..., Any]:
    arrays = (numpy.ndarray, numpy.generic)

    @wraps(plain)
    def method(array: Any, *rest: Any, **named: Any) -> Any:
        if type(array) in (list, tuple, range):
            array = numpy.asarray(array)
        if not (isinstance(array, arrays) and array.dtype.kind in _WIDE):
            return plain(array, *rest, **named)
        given = dict(zip(("dtype", "out"), rest[place:], strict=False)) | named
        dtype = given.get("dtype")
        if (dtype is not None and dtype is not int) or given.get("out") is not None:
            return plain(array, *rest, **named)
        wide = _WIDE[array.dtype.kind if dtype is None else "i"]
        if len(rest) > place:
            rest = (*rest[:place], wide, *rest[place + 1 :])
        else:
            named["dtype"] = wide
        result = plain(array, *rest, **named)
        is_number = isinstance(result, numpy.generic)
        if array.itemsize == 8 or (is_number and is_called_by_author(sys._getframe(), "numpy")):
            return result
        return _narrowed(numpy, result)

    return method


def _narrowed(numpy: Any, result: Any) -> Any:
    if not isinstance(result, numpy.ndarray | numpy.generic) or result.dtype.kind not in _NARROW:
        return result
    narrow = result.astype(_NARROW[result.dtype.kind])
    return narrow if numpy.array_equal(narrow, result) else result
