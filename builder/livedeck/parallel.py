"""Spreads pure work over the processor's cores, where that is safe and worth it.

Forked children start with everything imported, which a pool of new processes would not.
"""

import os
import pickle
import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

_LEAST_SHARE = 25
_MOST_PROCESSES = 4


def map_in_parallel(function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """Like `map`, exceptions included. The function's side effects may be lost."""
    count = min(os.cpu_count() or 1, _MOST_PROCESSES, len(items) // _LEAST_SHARE)
    if count < 2 or not hasattr(os, "fork") or threading.active_count() > 1:
        return list(map(function, items))
    size = -(-len(items) // count)
    first, *others = (items[start : start + size] for start in range(0, len(items), size))
    children = [_start(function, share) for share in others]
    try:
        results = list(map(function, first))
    finally:
        answers = [collect() for collect in children]
    for share, answer in zip(others, answers, strict=True):
        # Where a child failed, doing its share here raises the same error.
        results += pickle.loads(answer) if answer else map(function, share)
    return results


def _start(function: Callable[[Item], Result], share: Sequence[Item]) -> Callable[[], bytes]:
    """Returns a function that waits for the pickled results, and gives nothing on a failure."""
    reading, writing = os.pipe()
    try:
        child = os.fork()
    except OSError:
        child = None
    if child == 0:
        try:
            os.close(reading)
            with os.fdopen(writing, "wb") as pipe:
                pickle.dump(list(map(function, share)), pipe)
            os._exit(0)
        finally:
            os._exit(1)
    os.close(writing)

    def collect() -> bytes:
        with os.fdopen(reading, "rb") as pipe:
            answer = pipe.read()
        return answer if child and os.waitpid(child, 0)[1] == 0 else b""

    return collect
