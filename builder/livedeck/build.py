"""From a source to a site. Every command shows exactly what `build` returns."""

from pathlib import Path

from livedeck.diagnostics import Report, UsageError
from livedeck.gather.assets import Assets
from livedeck.gather.needs import gather
from livedeck.load import load_deck
from livedeck.options import BuildOptions
from livedeck.project import Project
from livedeck.resources import Content
from livedeck.site import Page, Site
from livedeck.write import links
from livedeck.write.page import HEAD_SCRIPTS, deck_page


def build(source: Path, options: BuildOptions, report: Report) -> Site:
    """Build a deck file or a folder of decks. Raises `DeckError` or `UsageError`."""
    if not source.exists():
        raise UsageError(f"{source} does not exist")
    source = source.resolve()
    report.inputs.add(source)
    project = Project.around(source, report)
    deck = load_deck(source, project)
    needs = gather(deck, project, Assets(), options)
    files: dict[str, Content] = {}
    if options.single_file:
        found = links.embedded(needs.resources, HEAD_SCRIPTS)
    else:
        found = links.beside(needs.resources, "")
        files = {f"runtime/{each.file}": each.content for each in needs.resources}
    files["index.html"] = deck_page(needs, found, source.name, None)
    return Site(files, (Page(deck, "index.html"),))
