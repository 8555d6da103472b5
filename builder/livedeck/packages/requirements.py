"""Wheel tags, markers and metadata, judged for Pyodide and never for the host."""

import re
from collections.abc import Iterable
from contextlib import suppress
from email.message import Message
from email.parser import HeaderParser
from functools import cache, lru_cache

from packaging import tags
from packaging.requirements import InvalidRequirement, Requirement
from packaging.specifiers import InvalidSpecifier, SpecifierSet
from packaging.utils import InvalidWheelFilename, parse_wheel_filename
from packaging.version import InvalidVersion, Version

from livedeck.packages.runtime import PYTHON_VERSION, canonical, lock
from livedeck.packages.wheel import MissingError, Wheel

_PYTHON = tuple(map(int, PYTHON_VERSION.split(".")[:2]))
CPYTHON = f"cp{_PYTHON[0]}{_PYTHON[1]}"


def platforms() -> list[str]:
    """Today's tag, then its older spellings."""
    emscripten = lock().emscripten.replace(".", "_")
    names = (f"pyemscripten_{lock().abi}", f"pyodide_{lock().abi}", f"emscripten_{emscripten}")
    return [f"{name}_wasm32" for name in names]


@cache
def _ranks() -> dict[tags.Tag, int]:
    ranked = (
        *tags.cpython_tags(_PYTHON, [CPYTHON], platforms()),
        *tags.compatible_tags(_PYTHON, CPYTHON, platforms()),
    )
    return {tag: rank for rank, tag in enumerate(ranked)}


def _parse(file_name: str) -> tuple[str, Version, int] | None:
    """The package, version and best tag's rank of a wheel that Pyodide can run."""
    try:
        package, version, _, offered = parse_wheel_filename(file_name)
    except (InvalidWheelFilename, InvalidVersion):
        return None
    ranks = [_ranks()[tag] for tag in offered if tag in _ranks()]
    return (package, version, min(ranks)) if ranks else None


def best_first(name: str, file_names: Iterable[str], wanted: SpecifierSet) -> list[str]:
    """One usable wheel for each version: the version in Pyodide's lock, then the newest."""
    usable = {each: found for each in file_names if (found := _parse(each)) and found[0] == name}
    worst_first = sorted(usable, key=lambda each: (-usable[each][2], each))
    by_version = {usable[each][1]: each for each in worst_first}
    locked = lock().packages.get(name)
    versions = sorted(
        wanted.filter(by_version),
        key=lambda version: (locked is not None and str(version) == locked.version, version),
        reverse=True,
    )
    return [by_version[version] for version in versions]


def allows(versions: SpecifierSet, version: str) -> bool:
    try:
        return not versions or versions.contains(version, prereleases=True)
    except InvalidVersion:
        return False


def wheel_from(file_name: str, data: bytes) -> Wheel:
    """Raises `MissingError` unless Pyodide can run it."""
    parsed = _parse(file_name)
    if parsed is None:
        raise MissingError(
            f"{file_name} is not a wheel for the browser; "
            f"use one whose name ends in py3-none-any.whl or {platforms()[0]}.whl"
        )
    package, version, _ = parsed
    wheel = Wheel.of(package, str(version), file_name, data)
    python = _headers(wheel.metadata).get("Requires-Python", "")
    with suppress(InvalidSpecifier):
        if not allows(SpecifierSet(python), PYTHON_VERSION):
            raise MissingError(
                f"{file_name} needs Python {python}, but cells run {PYTHON_VERSION}; "
                "use another version of it"
            )
    return wheel


def applies(requirement: Requirement, extra: str = "") -> bool:
    if requirement.marker is None:
        return True
    environment = {
        "extra": extra,
        "implementation_name": "cpython",
        "implementation_version": PYTHON_VERSION,
        "os_name": "posix",
        "platform_machine": "wasm32",
        "platform_python_implementation": "CPython",
        "platform_release": lock().emscripten,
        "platform_system": "Emscripten",
        "platform_version": "#1",
        "python_full_version": PYTHON_VERSION,
        "python_version": PYTHON_VERSION.rpartition(".")[0],
        "sys_platform": "emscripten",
    }
    try:
        return requirement.marker.evaluate(environment)
    except (ValueError, KeyError):  # A comparison that means nothing.
        return False


def extras_of(wheel: Wheel) -> list[str]:
    return [canonical(each) for each in _headers(wheel.metadata).get_all("Provides-Extra", [])]


@lru_cache(maxsize=1024)
def dependencies(metadata: str, extra: str = "") -> tuple[Requirement, ...]:
    """What a wheel always needs, or else what the extra adds to that."""
    needed = (each for each in _requirements(metadata) if applies(each, extra))
    return tuple(each for each in needed if not (extra and applies(each)))


@lru_cache(maxsize=256)
def _headers(metadata: str) -> Message:
    return HeaderParser().parsestr(metadata)


@lru_cache(maxsize=256)
def _requirements(metadata: str) -> tuple[Requirement, ...]:
    parsed = []
    for line in _headers(metadata).get_all("Requires-Dist", []):
        try:
            parsed.append(Requirement(line))
        except InvalidRequirement:
            # Old wheels have specifiers that today's rules reject; the name still counts.
            with suppress(InvalidRequirement):
                parsed.append(Requirement(re.sub(r"[(<>=!~][^;]*", "", line, count=1)))
    return tuple(parsed)
