"""Points a deck's URLs at the output, and says which of them will not work there."""

import os
import posixpath
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from urllib.parse import quote

from livedeck.diagnostics import Location
from livedeck.gather.assets import documents
from livedeck.gather.assets.attributes import rewrite_attributes, rewrite_markup
from livedeck.gather.assets.result_files import listing_of
from livedeck.gather.assets.store import ASSETS_FOLDER, LARGE, Store, plain_name
from livedeck.gather.assets.urls import (
    Use,
    find_file,
    is_local,
    is_remote,
    query_of,
    split_url,
    with_scheme,
)
from livedeck.model import SOURCE_SUFFIXES, Deck, Named, Slide, html_of
from livedeck.project import Project, UnavailableError
from livedeck.resources import content_hash

MAX_NESTING = 20


@dataclass(frozen=True, slots=True)
class Destination:
    """Where a deck goes in its site."""

    source: Path
    page: str = "index.html"
    pages: Mapping[Path, str] = field(default_factory=dict)
    """Of the site's other decks, by source."""

    @property
    def to_root(self) -> str:
        return "../" * self.page.count("/")


class Assets:
    """The files that one deck names."""

    def __init__(self, destination: Destination, project: Project, store: Store) -> None:
        self.store = store
        self._destination = destination
        self._project = project
        self._folder = destination.source.parent
        self._stored: dict[Path, str] = {}
        self._open: list[Path] = []
        self._attachments: Mapping[str, bytes] = {}
        self._pasted: Collection[Path] = ()

    def relink(self, deck: Deck) -> Deck:
        self._attachments = deck.attachments
        self._pasted = deck.included if deck.pastes_includes else ()
        columns = tuple(tuple(map(self._relinked, each)) for each in deck.columns)
        reveal = dict(deck.settings.reveal)
        if isinstance(picture := reveal.get("parallaxBackgroundImage"), str) and picture:
            reveal["parallaxBackgroundImage"] = (
                self.named(Named(picture, Location(deck.path))) or ""
            )
        return replace(deck, columns=columns, settings=replace(deck.settings, reveal=reveal))

    def named(self, named: Named) -> str | None:
        """The URL of a file from the front matter, or None, with a warning, when it is missing."""
        return self._from_page(named.value, "content", named.location)

    def keep(self, path: Path, at: Location) -> None:
        """Copy a file under its own name, for scripts that load it."""
        name = Path(os.path.relpath(path, self._folder)).as_posix()
        if self.store.embed or name.startswith("../"):
            reason = "from a single file" if self.store.embed else "from above the deck's folder"
            self._project.report.warn(at, f"a script cannot load {name} {reason}", "asset")
        elif name != "index.html":
            self.store.files[posixpath.join(posixpath.dirname(self._destination.page), name)] = path

    def _relinked(self, slide: Slide) -> Slide:
        attributes = rewrite_attributes("section", slide.section, self._from_page, lazy=True)
        body, spoken = (
            rewrite_markup(each, self._from_page, lazy=True) for each in (slide.body, slide.spoken)
        )
        if "<script" in (html := html_of(body)):
            self._keep_named_in(html[html.index("<script") :], slide.locations[0])
        if slide.cells and (listing := listing_of(slide, self._project, self._from_page)):
            body = [*body, listing]
        if (attributes, body, spoken) == (slide.attributes, slide.body, slide.spoken):
            return slide
        section = {name: Named(value, slide.locations[0]) for name, value in attributes.items()}
        return replace(slide, section=section, body=body, spoken=spoken)

    def _keep_named_in(self, code: str, at: Location) -> None:
        for path in documents.files_in_script(code, self._folder, self._project):
            self.keep(path, at)

    def _from_page(self, url: str, use: Use, at: Location) -> str | None:
        if use == "link" and is_local(url) and (to_deck := self._deck_link(url, at)):
            return to_deck
        resolved = self._resolve(url, use, at)
        if resolved is None or not is_local(resolved):
            return resolved
        return f"{self._destination.to_root}{ASSETS_FOLDER}/{resolved}"

    def _folders(self, at: Location) -> list[Path]:
        """Where a URL may start from, the likelier first."""
        folders = [at.path.parent, self._folder]
        return folders[::-1] if at.path in self._pasted else folders

    def _deck_link(self, url: str, at: Location) -> str | None:
        name, fragment = split_url(url)
        query = query_of(url)
        here = self._destination
        for folder in self._folders(at):
            path = Path(os.path.normpath(folder / name))
            stems = (path / "index", str(path).removesuffix(".html"))
            for source in [
                path,
                *(Path(f"{stem}{end}") for end in SOURCE_SUFFIXES for stem in stems),
            ]:
                if source == here.source:
                    return query + (fragment or "#/")
                if source in here.pages:
                    target = posixpath.relpath(
                        here.pages[source], posixpath.dirname(here.page) or "."
                    )
                    return quote(target) + query + fragment
        return None

    def _resolve(self, url: str, use: Use, at: Location) -> str | None:
        """The URL from inside `assets/`."""
        if url in self._attachments:
            return self.store.add(url.rpartition("/")[2], self._attachments[url])
        if url.startswith("attachment:"):
            message = f"{url} is not attached to this cell; paste the picture in again"
            self._project.report.warn(at, message, "asset")
            return None
        if not is_local(url):
            self._note_if_remote(url, use, at)
            return with_scheme(url)
        if not (found := self._find(url, use, at)):
            return None
        path, fragment = found
        if path in self._open or len(self._open) >= MAX_NESTING:
            if use == "content":
                message = f"{url} leads back to itself, or nests too deeply; remove it here"
                self._project.report.warn(at, message, "asset")
            return None
        if path not in self._stored:
            self._stored[path] = self._store(path, at)
        takes_query = path.suffix.lower() in documents.PAGE_SUFFIXES and not self.store.embed
        return self._stored[path] + (query_of(url) if takes_query else "") + fragment

    def _note_if_remote(self, url: str, use: Use, at: Location) -> None:
        if use == "content" and is_remote(url):
            message = f"{url} needs the network; to show it offline, use a local copy"
            self._project.report.warn(at, message, "network")

    def _find(self, url: str, use: Use, at: Location) -> tuple[Path, str] | None:
        warn = self._project.report.warn
        try:
            path, fragment = find_file(url, self._folders(at), self._project, at)
        except UnavailableError as error:
            # A link from the host's root may lead to a page that is not ours.
            if not (use == "link" and url.startswith("/")):
                warn(at, str(error), "link" if use == "link" else "asset")
            return None
        if path.suffix.lower() == ".md":  # Copying it could publish a draft.
            message = "is not a deck of this build; build the folder of both, and end any draft"
            warn(at, f"{url} {message}", "link")
            return None
        return path, fragment

    def _store(self, path: Path, at: Location) -> str:
        suffix = path.suffix.lower()
        if suffix in documents.PAGE_SUFFIXES and not self.store.embed:
            return self._store_page_with_its_files(path)
        if suffix in (".css", *documents.PAGE_SUFFIXES):
            self._open.append(path)
            rewritten = documents.rewrite_document(path, self._resolve)
            self._open.pop()
            return self.store.add(path.name, rewritten)
        if suffix in documents.SCRIPT_SUFFIXES and not self._open:
            self._keep_named_in(documents.read_text(path), at)
        if self.store.embed and (size := path.stat().st_size) > LARGE:
            message = (
                f"{path.name} adds {size * 4 / 3e6:.0f} MB to the single file, which will be slow "
                "to open and to send; shrink it, or build a folder"
            )
            self._project.report.warn(at, message, "asset")
        return self.store.add(path.name, path)

    def _store_page_with_its_files(self, page: Path) -> str:
        """Unchanged and in their own layout, since scripts and other pages rely on it."""
        paths = [page]

        def note(url: str, use: Use, at: Location) -> str:
            self._note_if_remote(url, use, at)
            if is_local(url) and (found := self._find(url, use, at)) and found[0] not in paths:
                paths.append(found[0])
            return url

        for path in paths:
            suffix = path.suffix.lower()
            if suffix in (".css", *documents.PAGE_SUFFIXES):
                documents.rewrite_document(path, note)
            if suffix in (*documents.PAGE_SUFFIXES, *documents.SCRIPT_SUFFIXES):
                for folder in (page.parent, path.parent):
                    named = documents.files_in_script(
                        documents.read_text(path), folder, self._project
                    )
                    paths += (each for each in named if each not in paths)
        top = Path(os.path.commonpath([path.parent for path in paths]))
        names = {path: path.relative_to(top).as_posix() for path in paths}
        listing = "".join(f"{name!a} {content_hash(path)}\n" for path, name in names.items())
        folder_name = f"{plain_name(page.stem)}.{content_hash(listing.encode())}"
        self.store.files |= {f"{ASSETS_FOLDER}/{folder_name}/{n}": p for p, n in names.items()}
        return f"{folder_name}/{quote(names[page])}"
