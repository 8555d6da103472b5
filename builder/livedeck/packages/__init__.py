"""Everything that a deck's cells import or open, gathered so that they run with no network."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TypedDict

from livedeck.kernel.magics import pip_requirements
from livedeck.model import Deck, Named
from livedeck.options import BuildOptions
from livedeck.packages.bundle import Bundle
from livedeck.packages.imported import add_imported
from livedeck.packages.own_files import OwnFiles, prefixes
from livedeck.packages.plotly import take_script
from livedeck.packages.runtime import IMPLIED
from livedeck.packages.sources import Sources
from livedeck.packages.wheel import Wheel, resource_of
from livedeck.project import Project
from livedeck.resources import Resource


class WheelConfig(TypedDict):
    fileName: str
    resource: str
    key: str
    """Under which the browser keeps its bytecode."""


class Config(TypedDict):
    """What the page's worker is told. Lists of packages have dependencies first."""

    wheels: dict[str, WheelConfig]
    requires: dict[str, list[str]]
    """The packages to load before importing a module, by dotted name."""
    always: list[str]
    """Listed packages that no import leads to."""
    files: str | None
    """The resource with a zip of the author's modules and data."""
    folder: str
    """Where in that zip the deck lies: at its top, unless cells read files above the deck."""
    unavailable: dict[str, str]
    """What to tell a cell that imports one of these top-level names."""


@dataclass(frozen=True, slots=True)
class Packages:
    resources: tuple[Resource, ...]
    config: Config


NO_PACKAGES = Packages(
    (), Config(wheels={}, requires={}, always=[], files=None, folder="", unavailable={})
)


def gather_packages(deck: Deck, project: Project, options: BuildOptions) -> Packages:
    own = OwnFiles(deck, project)
    bundle = Bundle(Sources(options.packages_from))
    if entries := [*deck.settings.packages, *_installed_by_cells(deck)]:
        from livedeck.packages.listed import add_listed

        add_listed(bundle, entries, deck, project, options, own)
    add_imported(bundle, own, project.report)
    if len(bundle.wheels) > 1:
        from livedeck.packages.companions import link_optional_dependencies

        link_optional_dependencies(bundle)
    scripts = take_script(bundle, own) if "plotly" in bundle.wheels else ()

    wheels = {name: _resource(wheel, options) for name, wheel in sorted(bundle.wheels.items())}
    files = own.resource(deck) if own.files else None
    requires = _requires(bundle, own)
    imported = _needed_by((name for use in own.outside for name in prefixes(use.module)), requires)
    config = Config(
        wheels={
            name: WheelConfig(fileName=wheel.file_name, resource=wheels[name].name, key=wheel.key)
            for name, wheel in sorted(bundle.wheels.items())
        },
        requires=requires,
        always=bundle.in_load_order(set(bundle.named) - imported),
        files=files.name if files else None,
        folder=own.place,
        unavailable={
            top: message
            for top, message in sorted(bundle.unavailable.items())
            if top not in requires and not own.has(top)
        },
    )
    return Packages((*wheels.values(), *scripts, *([files] if files else [])), config)


def _resource(wheel: Wheel, options: BuildOptions) -> Resource:
    packed = options.prerun.archive(wheel) if options.prerun else None
    return resource_of(wheel.name, packed) if packed else wheel.resource()


def _installed_by_cells(deck: Deck) -> Iterator[Named]:
    for cell in deck.cells:
        for requirement, line in pip_requirements(cell.source) if cell.runs else ():
            yield Named(requirement, cell.location.below(line - 1))


def _requires(bundle: Bundle, own: OwnFiles) -> dict[str, list[str]]:
    tops = {top for wheel in bundle.wheels.values() for top in wheel.imports if not own.has(top)}
    requires = {top: bundle.in_load_order(bundle.providers(top)) for top in tops}
    requires |= {module: requires[top] for module, top in IMPLIED.items() if top in requires}
    requires |= {
        module: bundle.in_load_order(_needed_by(own.imported_by(module), requires))
        for module in own.modules
    }
    return {module: names for module, names in sorted(requires.items()) if names}


def _needed_by(modules: Iterable[str], requires: dict[str, list[str]]) -> set[str]:
    return {name for module in modules for name in requires.get(module, ())}
