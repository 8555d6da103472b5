"""Bundles the packages that a deck's code imports or plainly uses."""

from collections.abc import Iterator
from contextlib import contextmanager

from livedeck.diagnostics import DeckError, Location, Report
from livedeck.packages import stdlib
from livedeck.packages.bundle import Bundle
from livedeck.packages.features import FEATURES
from livedeck.packages.known import WELL_KNOWN
from livedeck.packages.own_files import OwnFiles, prefixes
from livedeck.packages.runtime import BUILT_IN, IMPLIED, lock
from livedeck.packages.wheel import ChecksumError, MissingError


def add_imported(bundle: Bundle, own: OwnFiles, report: Report) -> None:
    complaints: dict[str, tuple[Location, str]] = {}

    @contextmanager
    def fetching(top: str, location: Location, lead: str, is_optional: bool) -> Iterator[None]:
        try:
            yield
        except MissingError as error:
            if not is_optional:
                complaints.setdefault(top, (location, f"{lead}: {error}"))
        except ChecksumError as error:
            raise DeckError(location, str(error), "package") from None

    # Needed imports go first, so that a failure is reported at one of them.
    for use in sorted(own.outside, key=lambda each: each.optional):
        implied = (IMPLIED[name] for name in prefixes(use.module) if name in IMPLIED)
        for top in (use.top, *implied):
            settled = top in BUILT_IN or top in stdlib.PRESENT or top in bundle.unavailable
            if not (settled or bundle.providers(top)):
                with fetching(top, use.location, f"cells cannot import {top}", use.optional):
                    _add_provider(bundle, top, WELL_KNOWN.get(top))

    # Only an extension that is there needs IPython.
    for use in (each for each in own.extensions if own.has(each.top) or bundle.providers(each.top)):
        if not bundle.providers("IPython"):
            with fetching("IPython", use.location, "%load_ext needs IPython", is_optional=False):
                _add_provider(bundle, "IPython", WELL_KNOWN["IPython"])

    for feature in FEATURES:
        library, top = feature.library, feature.needs
        if library in bundle.wheels and (location := feature.first_use(own.sources)):
            if not bundle.providers(top):
                with fetching(top, location, f"{library} needs {top} for this", feature.is_guess):
                    _add_provider(bundle, top, None if top in lock().providers else top)
            bundle.companions.setdefault(library, set()).update(bundle.providers(top))

    # A later package may have brought what an import alone could not.
    for top, (location, message) in complaints.items():
        if not bundle.providers(top):
            report.warn(location, message, "package")


def _add_provider(bundle: Bundle, top: str, on_index: str | None) -> None:
    """The message for cells is published, so it leaves out this machine's paths."""
    if top in stdlib.REMOVED:
        bundle.unavailable[top] = f"{top} is not available: it cannot work in a browser."
        raise MissingError(stdlib.WHY_REMOVED)
    name = on_index or lock().providers.get(top)
    if name is None:
        bundle.unavailable[top] = (
            f"{top} is not in this deck. List its package under `packages:` in the front matter, "
            f"or put {top}.py beside the deck, and build again."
        )
        raise MissingError(
            "it is neither beside the deck nor one of Pyodide's packages; correct the name, "
            "or list its package under `packages:` in the front matter"
        )
    try:
        _add_package(bundle, name, from_lock=on_index is None)
    except MissingError:
        bundle.unavailable[top] = (
            f"{top} is not in this deck: it could not be fetched when the deck was built. "
            "Follow the build's warning, or give --packages-from another source."
        )
        raise


def _add_package(bundle: Bundle, name: str, *, from_lock: bool) -> None:
    if name not in lock().packages:
        _resolve(bundle, name, from_lock=from_lock)
        return
    try:
        bundle.add_locked(name)
    except MissingError as lacking:
        try:
            _resolve(bundle, name, from_lock=from_lock)
        except MissingError as error:
            raise error if not from_lock else lacking from None


def _resolve(bundle: Bundle, name: str, *, from_lock: bool) -> None:
    from livedeck.packages.resolver import Need, Resolver

    resolver = Resolver(bundle.sources, bundle.wheels)
    for wheel, depends in resolver.resolve([Need(name, from_lock=from_lock)]).items():
        bundle.wheels.setdefault(wheel.name, wheel)
        bundle.depends.setdefault(wheel.name, tuple(depends))
