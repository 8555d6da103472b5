"""From a source to a site. Every command shows exactly what `build` returns."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from livedeck.course import Course, load_course
from livedeck.diagnostics import DeckError, Location, Report, UsageError
from livedeck.gather.assets.relink import Assets, Destination
from livedeck.gather.assets.store import Store
from livedeck.gather.needs import Needs, gather
from livedeck.listed_files import guarded
from livedeck.load import load_deck
from livedeck.options import BuildOptions
from livedeck.project import Project
from livedeck.resources import Content
from livedeck.site import Page, Site
from livedeck.write import links, offline
from livedeck.write.index import index_files
from livedeck.write.page import HEAD_SCRIPTS, deck_page
from livedeck.write.single_file import single_file
from livedeck.write.spelling import lookalikes


def build(source: Path, options: BuildOptions, report: Report) -> Site:
    """Build a deck file or a folder of decks. Raises `DeckError` or `UsageError`."""
    course, project = _load(source, options, report)
    if course.has_index and options.single_file:
        raise UsageError(f"--single-file takes one deck, but {source} holds a site; name the deck")
    options = replace(options, offline_cache=options.offline_cache and not options.single_file)
    paths = {deck.path: page for page, deck in course.decks.items()}
    files = index_files(course, options) if course.has_index else {}
    spellings: dict[str, str] = {}
    sources: dict[str, Path] = {}
    pages = []
    for page, deck in course.decks.items():
        destination = Destination(deck.path, page, paths)
        store = Store(options.single_file, spellings)
        assets = Assets(destination, guarded(project, deck.path, deck.settings), store)
        needs = gather(deck, project, assets, options)
        pages.append(Page(deck, page, needs.themes.names))
        own = _deck_files(needs, destination, store, options)
        files |= own
        sources |= dict.fromkeys(own, deck.path)
    _warn_of_lookalikes(sources, report)
    if options.offline_cache:
        files |= offline.worker_file()
    return Site(files, tuple(pages))


def _load(source: Path, options: BuildOptions, report: Report) -> tuple[Course, Project]:
    # The file's own link is not followed here: its target may lie outside the project.
    path = source.resolve() if source.is_dir() else source.parent.resolve() / source.name
    report.inputs.add(path)
    if not path.exists():
        raise UsageError(f"{source} does not exist; name a Markdown file or a folder of them")
    project = Project.around(path, report)
    if path.is_dir():
        return load_course(path, project, options.notes), project
    if not project.contains(path):
        message = (
            f"this leads out of its project, to {os.path.realpath(path)}; if meant, build that"
        )
        raise DeckError(Location(path), message)
    deck = load_deck(path, project, options.notes)
    return Course(path.parent, {"index.html": deck}, None), project


def _deck_files(
    needs: Needs, destination: Destination, store: Store, options: BuildOptions
) -> Mapping[str, Content]:
    if options.single_file:
        embedded = links.embedded(needs.resources, HEAD_SCRIPTS)
        return {destination.page: single_file(deck_page(needs, embedded), store.embedded)}
    files = links.runtime_files(needs.resources) | store.files
    beside = links.beside(needs.resources, destination.to_root)
    if options.offline_cache:
        beside = replace(beside, offline=offline.kept_urls(files, destination.to_root))
    return files | {destination.page: deck_page(needs, beside)}


def _warn_of_lookalikes(sources: Mapping[str, Path], report: Report) -> None:
    """`sources` has the deck that brings each file of the site."""
    for first, second in lookalikes(sources):
        if first.rpartition("/")[0] == second.rpartition("/")[0]:  # Else their folders are named.
            deck = next(sources[name] for name in sources if f"{name}/".startswith(f"{second}/"))
            message = (
                f"the site has both {first} and {second}, which macOS and Windows may take for "
                "one name; rename the source of one"
            )
            report.warn(Location(deck), message)
