"""Gives a cell that runs again unseen the random numbers that it had when it was seen.

The page chooses a seed for each run. Once the author's own code has seeded a generator, that one is
left alone.
"""

import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import wraps
from typing import Any


@dataclass(slots=True)
class _Generator:
    seed: Callable[[int | None], object]
    get_state: Callable[[], object]
    set_state: Callable[[object], object]
    is_authors: bool = False
    first_state: object = None
    """As the run found it, where the author has not seeded it."""


_generators: dict[str, _Generator] = {}
_latest_seed: int | None = None
_seeds = random.Random()
_has_given_entropy = False


def adopt(module: Any, getter: str, setter: str) -> None:
    """Take charge of a module's own generator, as `random` and `numpy.random` have."""
    generator = _Generator(module.seed, getattr(module, getter), getattr(module, setter))
    _generators[module.__name__] = generator
    _restart(generator, _latest_seed)

    def noted(function: Callable[..., Any]) -> Callable[..., Any]:
        @wraps(function)
        def noting(*arguments: Any, **named: Any) -> Any:
            generator.is_authors = True
            return function(*arguments, **named)

        return noting

    for name in ("seed", setter):
        setattr(module, name, noted(getattr(module, name)))


def adopt_random() -> None:
    adopt(random, "getstate", "setstate")


def entropy(bits: int) -> int:
    """For a generator that the author makes without a seed."""
    global _has_given_entropy
    _has_given_entropy = True
    return _seeds.getrandbits(bits)


def has_played_a_part() -> bool:
    """Whether this run has drawn a number that the author did not seed."""
    return _has_given_entropy or any(
        not each.is_authors and _fingerprint(each) != each.first_state
        for each in _generators.values()
    )


def start_run(seed: int) -> None:
    global _latest_seed, _has_given_entropy
    _latest_seed, _has_given_entropy = seed, False
    _seeds.seed(seed + 2**64)  # Apart from `random`. Text as a seed would wait for an import.
    for generator in _generators.values():
        if not generator.is_authors:
            _restart(generator, seed)


def _restart(generator: _Generator, seed: int | None) -> None:
    generator.seed(seed)
    generator.first_state = _fingerprint(generator)


def _fingerprint(generator: _Generator) -> object:
    """NumPy's state holds an array, which `==` cannot compare."""
    state: Any = generator.get_state()
    return [each.tobytes() if hasattr(each, "tobytes") else each for each in state]


def settings() -> dict[str, object]:
    return {name: each.get_state() for name, each in _generators.items() if each.is_authors}


def set_settings(saved: dict[str, object] | None) -> None:
    for name, generator in _generators.items():
        generator.is_authors = name in (saved or {})
        if saved and generator.is_authors:
            generator.set_state(saved[name])
        else:
            generator.seed(None)
