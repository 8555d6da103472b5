"""Which bundled packages load together, though neither needs the other."""

from livedeck.packages.bundle import Bundle
from livedeck.packages.requirements import dependencies, extras_of
from livedeck.packages.runtime import canonical

_EXTRAS_FOR_CONTRIBUTORS = ("dev", "doc", "test", "bench", "example", "lint", "build", "all")


def link_optional_dependencies(bundle: Bundle) -> None:
    """Loads a bundled package with any that can use it, as pandas can use Matplotlib.

    Otherwise a slide would work only after a visit to another that imports the package by name.
    """
    for name, wheel in bundle.wheels.items():
        optional = {
            canonical(requirement.name)
            for extra in extras_of(wheel)
            if not extra.startswith(_EXTRAS_FOR_CONTRIBUTORS)
            for requirement in dependencies(wheel.metadata, extra)
        }
        bundle.companions.setdefault(name, set()).update(optional.intersection(bundle.wheels))
